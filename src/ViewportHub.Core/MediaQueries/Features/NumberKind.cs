namespace ViewportHub.Core.MediaQueries.Features;

internal enum NumberKind
{
    Length,
    Ratio,
    Resolution,
    Number,
    Integer,

    /// <summary>0 or 1, and not ordered.</summary>
    Flag,
}
