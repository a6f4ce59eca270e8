namespace ViewportHub.Tests;

/// <summary>Well-formed queries and snapshots that meet at the same few edges, and damaged copies of the queries.</summary>
internal sealed class RandomQueries(int seed)
{
    private static readonly string[] Debris =
    [
        "(", ")", "[", "}", ",", ":", "<", ">=", "/", "*", " - ", "+", ".", "e", "1e999", "\\", "\\0", "/*", "*/", "'", "\"", "url(",
        "calc(", " not ", " and ", " or ", "only ", "min-", "-webkit-", "\0", "\r\n", "\uD800", "😀", "#", "@", "-->", "%",
    ];

    private readonly Random _random = new(seed);

    public string Query() => _random.Next(6) switch
    {
        0 => $"{Query()}, {Query()}",
        1 => $"{Pick("", "not ", "only ")}{Pick("screen", "print", "all", "tv")} and {InBrackets(2)}",
        _ => Condition(2),
    };

    public string Damaged()
    {
        var text = Query();
        for (var edits = _random.Next(1, 4); edits > 0; edits--)
        {
            var at = _random.Next(text.Length + 1);
            text = text.Remove(at, Math.Min(_random.Next(3), text.Length - at)).Insert(at, Pick("", Pick(Debris)));
        }

        return text;
    }

    public Snapshot Snapshot() => new()
    {
        Width = Size(),
        Height = Size(),
        FontSize = Pick(16, 20),
        Media = new Dictionary<string, object?>
        {
            ["hover"] = Pick("hover", "none", null),
            ["resolution"] = Pick(1, 1.5, 2),
            [Pick("device-width", "color")] = 640.0,
            ["device-height"] = 480.0,
        },
    };

    /// <summary>Changes only the size, which is when a tracker may skip its work.</summary>
    public Snapshot Resize(Snapshot page) => _random.Next(2) == 0 ? page with { Width = Size() } : page with { Height = Size() };

    private double Size() => Pick(320, 480, 640, 800) + Pick(0, 0.01, -0.01, 1.0 / 64, -1.0 / 64, 0.5, -30, 30);

    private string Condition(int depth) => _random.Next(4) switch
    {
        0 => $"not {InBrackets(depth)}",
        1 => $"{InBrackets(depth)} {Pick("and", "or")} {InBrackets(depth)}",
        _ => InBrackets(depth),
    };

    private string InBrackets(int depth) => _random.Next(depth > 0 ? 8 : 6) switch
    {
        0 or 1 => $"({Pick("", "min-", "max-")}{Axis()}: {Length()})",
        2 => $"({Axis()} {Pick("<", "<=", "=", ">=", ">")} {Length()})",
        3 => $"({Length()} {Pick("<", "<=")} {Axis()} {Pick("<", "<=")} {Length()})",
        4 => Pick("(orientation: portrait)", "(aspect-ratio > 4/3)", "(device-aspect-ratio: 4/3)", "(min-resolution: 144dpi)"),
        5 => Pick("(hover)", "(hover: none)", "(sparkle)", "(color-gamut: p3)", "(any-pointer: coarse)", "(min-color: 9)", "(width)"),
        _ => $"({Condition(depth - 1)})",
    };

    private string Axis() => Pick("width", "width", "height", "device-width");

    private string Length() => _random.Next(6) == 0
        ? Pick($"calc({Length()} - (1em + 2ch) / 2)", $"min({Length()}, 600px)", $"clamp(0px, {Length()}, 100vh)")
        : Pick("320px", "480px", "640px", "800px", "30em", "40rem", "5in");

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
