using BenchmarkDotNet.Attributes;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Benchmarks;

[MemoryDiagnoser]
public class TrackerBenchmark
{
    private readonly Tracker _tracker = new();
    private readonly Snapshot _start = new() { Width = 1001, Height = 700, ScrollTop = 101, ScrollHeight = 100_000, Elements = Card(300) };
    private BoundarySet _set = null!;
    private Snapshot _scrolled = null!, _hidden = null!, _elementResized = null!, _crossed = null!;
    private bool _isAway;

    [Params(50, 500)]
    public int Boundaries { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _set = BoundarySet.Of(
            Enumerable.Range(0, Boundaries).Select(n => (n % 5) switch
            {
                _ when n >= Boundaries - 5 => Boundary.Width($"b{n}", at: 400 + n) with { Element = "#card" },
                0 => Boundary.Width($"b{n}", at: 1002 + (n * 2)),
                1 => Boundary.Width($"b{n}", min: n * 4, max: (n * 4) + 300) with { Hysteresis = 8 },
                2 => Boundary.ScrollTop($"b{n}", at: n * 100) with { Once = true },
                3 => Boundary.Height($"b{n}", max: $"{n}rem") with { Paths = ["/*"] },
                _ => Boundary.MediaQuery($"b{n}", $"(min-width: {n * 4}px) and (orientation: landscape)"),
            }),
            BoundarySource.Code);
        (_scrolled, _hidden, _crossed) = (_start with { ScrollTop = 150 }, _start with { Visible = false }, _start with { Width = 1003 });
        _elementResized = _start with { Elements = Card(310) };
        _tracker.Advance(_set, _start);
    }

    [Benchmark(Description = "A movement that crosses nothing")]
    public int Quiet() => ToAndFro(_scrolled, expected: 0);

    [Benchmark(Description = "A change of visibility that crosses nothing")]
    public int StateChange() => ToAndFro(_hidden, expected: 0);

    [Benchmark(Description = "An element's resizing that crosses nothing")]
    public int ElementResize() => ToAndFro(_elementResized, expected: 0);

    [Benchmark(Description = "A crossing")]
    public int Crossing() => ToAndFro(_crossed, expected: 1);

    private static Dictionary<string, ElementSize?> Card(double width) => new() { ["#card"] = new(width, 100) };

    private int ToAndFro(Snapshot away, int expected)
    {
        var count = _tracker.Advance(_set, (_isAway = !_isAway) ? away : _start).Length;
        return count == expected ? count : throw new InvalidOperationException($"Expected {expected} crossings, but got {count}.");
    }
}
