namespace ViewportHub;

/// <summary>Ready-made boundaries. Each ladder's group has the preset's name.</summary>
public static class Presets
{
    /// <summary>
    /// <c>devices</c>: smartwatch, mobile from 320, tablet from 481, laptop from 769, desktop from 1025, largedesktop from 1201.
    /// </summary>
    public static IReadOnlyList<Boundary> Devices { get; } = Boundary.Ladder(
        "devices", ("smartwatch", 0), ("mobile", 320), ("tablet", 481), ("laptop", 769), ("desktop", 1025), ("largedesktop", 1201));

    /// <summary><c>bootstrap</c>: xs, sm from 576, md from 768, lg from 992, xl from 1200, xxl from 1400.</summary>
    public static IReadOnlyList<Boundary> Bootstrap { get; } = Boundary.Ladder(
        "bootstrap", ("xs", 0), ("sm", 576), ("md", 768), ("lg", 992), ("xl", 1200), ("xxl", 1400));

    /// <summary><c>tailwind</c>: base, sm from 40rem, md from 48rem, lg from 64rem, xl from 80rem, 2xl from 96rem.</summary>
    public static IReadOnlyList<Boundary> Tailwind { get; } = Boundary.Ladder(
        "tailwind", ("base", 0), ("sm", "40rem"), ("md", "48rem"), ("lg", "64rem"), ("xl", "80rem"), ("2xl", "96rem"));

    /// <summary><c>scroll-depth</c>: the milestones scroll-25, scroll-50, scroll-75 and scroll-100, each once in a page view.</summary>
    public static IReadOnlyList<Boundary> ScrollDepth { get; } =
        [.. new[] { 25, 50, 75, 100 }.Select(percent => Boundary.ScrollDepth($"scroll-{percent}", at: percent) with { Once = true })];

    internal static IReadOnlyDictionary<string, IReadOnlyList<Boundary>> ByName { get; } = new Dictionary<string, IReadOnlyList<Boundary>>
    {
        ["devices"] = Devices,
        ["bootstrap"] = Bootstrap,
        ["tailwind"] = Tailwind,
        ["scroll-depth"] = ScrollDepth,
    };
}
