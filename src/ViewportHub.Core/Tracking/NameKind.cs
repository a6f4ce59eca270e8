namespace ViewportHub.Core.Tracking;

internal enum NameKind
{
    Boundary,
    Group,
    Site,
}
