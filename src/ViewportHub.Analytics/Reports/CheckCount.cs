namespace ViewportHub.Analytics.Reports;

/// <summary>Some views of one path that found the same at one width on one day.</summary>
/// <param name="Key">What they have in common.</param>
/// <param name="Views">How many they are.</param>
/// <param name="Pixels">The most by which one of them overflowed; 0 if they were sound.</param>
internal readonly record struct CheckCount(CheckKey Key, long Views, int Pixels)
{
    public int Width => Key.Width;

    public DateOnly Day => Key.Day;

    /// <summary>Its views, unless a range from this width has counted them at a narrower one.</summary>
    public long ViewsFrom(int minWidth) => Key.NarrowerAlike < minWidth ? Views : 0;
}
