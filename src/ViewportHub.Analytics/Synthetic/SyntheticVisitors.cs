using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Synthetic;

/// <summary>Makes up visits, and plays each through a real tracker and recorder. The same seed gives the same visits.</summary>
/// <param name="site">Whose boundaries they meet.</param>
/// <param name="articles">How many paths there are beside the main ones. A few of them get most of the views.</param>
/// <param name="today">The day from which the site's faults are dated.</param>
/// <param name="seed">Of its random numbers.</param>
internal sealed class SyntheticVisitors(Site site, int articles, DateOnly today, int seed)
{
    private static readonly string[] MainPaths = ["/", "/", "/", "/", "/pricing", "/pricing", "/docs", "/docs/install", "/signup"];

    // Weight, the screen's size, and its pixel ratio.
    private static readonly (int Weight, int Width, int Height, double Ratio)[] Screens =
    [
        (1, 320, 568, 2), (8, 360, 800, 3), (5, 375, 812, 3), (10, 390, 844, 3), (6, 393, 852, 3), (7, 412, 915, 2.625), (4, 430, 932, 3),
        (3, 768, 1024, 2), (1, 810, 1080, 2), (2, 820, 1180, 2), (1, 834, 1194, 2),
        (5, 1280, 800, 1.5), (6, 1366, 768, 1), (8, 1440, 900, 2), (4, 1512, 982, 2), (8, 1536, 864, 1.25), (3, 1728, 1117, 2),
        (14, 1920, 1080, 1), (4, 2560, 1440, 1),
    ];

    private static readonly int[] ScreenByLot =
        [.. Screens.Index().SelectMany(screen => Enumerable.Repeat(screen.Index, screen.Item.Weight))];

    private readonly Random _random = new(seed);

    public ViewUpdate Visit(DateOnly day)
    {
        var (snapshot, isHandheld) = Arrive();
        var daysAgo = today.DayNumber - day.DayNumber;
        snapshot = SyntheticPages.Measure(snapshot, daysAgo);
        var tracker = new Tracker();
        tracker.Advance(site.Boundaries, snapshot);
        var view = new OpenView(new(site.Id, $"{_random.NextInt64()}", 1, snapshot.Path), tracker.Viewport!, day, now: 0);
        long now = 0;

        var reach = Math.Clamp((1.35 * Math.Pow(_random.NextDouble(), isHandheld ? 1.7 : 1.1)) - 0.1, 0, 1);
        Step(2_000 + (reach * 70_000), snapshot with { ScrollTop = Math.Round(reach * (snapshot.ScrollHeight - snapshot.Height)) });
        if (Chance(0.06))
        {
            Step(
                9_000,
                snapshot with
                {
                    Width = isHandheld ? snapshot.Height : Math.Round(snapshot.Width / 2),
                    Height = isHandheld ? snapshot.Width : snapshot.Height,
                });
        }

        Step(15_000, snapshot with { Focused = isHandheld });
        Step(isHandheld ? 1_000 : 30_000, snapshot with { Visible = false });
        return view.TakeUpdate(now)!;

        void Step(double typicalMilliseconds, Snapshot next)
        {
            now += (long)(typicalMilliseconds * 2 * _random.NextDouble());
            var crossings = tracker.Advance(site.Boundaries, snapshot = SyntheticPages.Measure(next, daysAgo));
            view.Advance(tracker.Viewport!, crossings, Cause.Report, now);
        }
    }

    private (Snapshot Snapshot, bool IsHandheld) Arrive()
    {
        var screen = Screens[ScreenByLot[_random.Next(ScreenByLot.Length)]];
        var isHandheld = screen.Width < screen.Height;
        var (width, height) = isHandheld && Chance(screen.Width < 700 ? 0.03 : 0.3)
            ? (screen.Height, screen.Width)
            : (screen.Width, screen.Height);
        var isWindowed = !isHandheld && Chance(0.4);
        var interactive = 150 + (Math.Pow(_random.NextDouble(), 2) * (isHandheld ? 1_900 : 900));
        var snapshot = new Snapshot
        {
            // Windows have any size, and at a fractional ratio any fraction of one.
            Width = isWindowed ? Math.Round(Math.Round(width * screen.Ratio * Bell(0.42, 1)) / screen.Ratio, 3) : width,
            Height = isWindowed ? Math.Round(height * Bell(0.55, 0.9)) : height - 80 - (8 * _random.Next(isHandheld ? 6 : 12)),
            ScrollHeight = isHandheld ? 7_000 : 4_200,
            Path = Chance(0.55)
                ? MainPaths[_random.Next(MainPaths.Length)]
                : $"/blog/post-{(int)Math.Pow(articles + 1, _random.NextDouble())}",
            FontSize = Chance(0.03) ? 20 : Snapshot.DefaultFontSize,
            DomInteractive = interactive,
            DomComplete = interactive * (1.3 + _random.NextDouble()),
            Media = new Dictionary<string, object?>
            {
                [MediaKeys.DeviceWidth] = (double)width,
                [MediaKeys.DeviceHeight] = (double)height,
                [MediaKeys.Resolution] = screen.Ratio,
                ["hover"] = isHandheld ? "none" : "hover",
                ["any-hover"] = isHandheld ? "none" : "hover",
                ["pointer"] = isHandheld ? "coarse" : "fine",
                ["any-pointer"] = isHandheld ? "coarse" : "fine",
                [MediaKeys.AnyPointerCoarse] = isHandheld ? 1.0 : 0.0,
                ["color-gamut"] = screen.Ratio >= 2 ? "p3" : "srgb",
                ["prefers-color-scheme"] = Chance(0.35) ? "dark" : "light",
                ["prefers-reduced-motion"] = Chance(0.06) ? "reduce" : "no-preference",
            },
        };
        return (snapshot, isHandheld);
    }

    private bool Chance(double share) => _random.NextDouble() < share;

    private double Bell(double least, double most) => double.Lerp(least, most, (_random.NextDouble() + _random.NextDouble()) / 2);
}
