namespace ViewportHub;

internal enum NameKind
{
    Boundary,
    Group,
    Site,
}
