namespace ViewportHub.Analytics.Stylesheets;

/// <summary>A place in a file. Both numbers count from 1.</summary>
internal readonly record struct Position(int Line, int Column)
{
    public static Position Start => new(1, 1);

    public Position After(ReadOnlySpan<char> text) => text.LastIndexOf('\n') is >= 0 and var last
        ? new(Line + text.Count('\n'), text.Length - last)
        : new(Line, Column + text.Length);
}
