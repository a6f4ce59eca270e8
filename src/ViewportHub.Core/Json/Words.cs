namespace ViewportHub;

/// <summary>How each enum is spelled in JSON and in configuration.</summary>
internal static class Words
{
    public static readonly Words<Metric> Metrics = new();
    public static readonly Words<LoadState> LoadStates = new();
    public static readonly Words<Orientation> Orientations = new();
    public static readonly Words<BoundarySource> Sources = new();
    public static readonly Words<Inclusion> Inclusions = new(["[)", "[]", "(]", "()"]);
}
