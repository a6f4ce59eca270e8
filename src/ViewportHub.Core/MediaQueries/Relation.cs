namespace ViewportHub.Core.MediaQueries;

[Flags]
internal enum Relation
{
    Below = 1,
    Equal = 2,
    Above = 4,
    AtMost = Below | Equal,
    AtLeast = Above | Equal,
}
