using System.Globalization;

namespace ViewportHub.Tests;

/// <summary>Plays a seeded population through the hub, and counts each figure again from the visits themselves.</summary>
public sealed class PopulationTests
{
    private static readonly double[] Widths = [360, 390, 390, 767, 767.2, 767.99, 768, 768, 775, 900, 1280, 1440.5];
    private static readonly string[] Paths = ["/", "/blog/a", "/blog/b", "/shop"];

    private sealed record Visit(
        int Day, string Path, double Width, double Height, double FontSize, bool IsDark, double Ratio,
        int Engaged, double? ResizedTo, int Unfocused, int Content, int Top, int Complete)
    {
        public string Opened => Layout(Width);

        public string Ended => Layout(ResizedTo ?? Width);

        public double Depth => Content == 0 ? -1 : 100 * (Top + Height) / Content;

        public int SecondsIn(string layout) => (Opened == layout ? Engaged : 0) + (Ended == layout ? Unfocused : 0);

        private static string Layout(double width) => width < 768 ? "narrow" : "wide";
    }

    [Fact]
    public async Task Every_figure_agrees_with_an_independent_count()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var visits = await PlayAsync(app);

        await CheckAsync(app, "", visits);
        await CheckAsync(app, "path=/shop", [.. visits.Where(visit => visit.Path == "/shop")]);
        await CheckAsync(
            app, "segment=(min-width:24em) and (prefers-color-scheme:dark)",
            [.. visits.Where(visit => visit.Width >= 24 * visit.FontSize && visit.IsDark)]);
        await CheckAsync(
            app, "path=/blog/*&from=2026-03-11&to=2026-03-11", [.. visits.Where(visit => visit is { Day: 1, Path: ['/', 'b', ..] })]);
    }

    private static async Task<List<Visit>> PlayAsync(AnalyticsApp app)
    {
        var random = new Random(6);
        T Pick<T>(params T[] items) => items[random.Next(items.Length)];
        List<Visit> visits = [];
        for (var number = 0; number < 150; number++)
        {
            var content = Pick(0, 4000, 4000);
            var visit = new Visit(
                number / 50, Pick(Paths), Pick(Widths), Pick(500, 800.5, 1000), Pick(16, 16, 20), Pick(true, false), Pick(1, 1.25, 3),
                random.Next(9), Pick<double?>(null, Pick(Widths)), random.Next(9), content,
                content == 0 ? 0 : Pick(0, 600, 1700, 2400, 3000), 100 * random.Next(1, 30));
            visits.Add(visit);

            var page = await app.App.ConnectAsync();
            var media = new Dictionary<string, object>
            {
                ["prefers-color-scheme"] = visit.IsDark ? "dark" : "light",
                ["resolution"] = visit.Ratio,
            };
            await page.ReportAsync(
                new { visit.Width, visit.Height, visit.Path, visit.FontSize, media, scrollHeight = content, domComplete = visit.Complete });
            app.Pass(visit.Engaged);
            await page.ReportAsync(new { scrollTop = visit.Top });
            await page.ReportAsync(new { scrollTop = 0, width = visit.ResizedTo ?? visit.Width, focused = false });
            app.Pass(visit.Unfocused);
            await app.CloseAsync(page);
            if (number is 49 or 99)
                app.Time.Advance(TimeSpan.FromDays(1));
        }

        return visits;
    }

    private static async Task CheckAsync(AnalyticsApp app, string filter, List<Visit> all)
    {
        var visible = all.Sum(visit => visit.Engaged + visit.Unfocused);
        var loads = all.Select(visit => visit.Complete).Order().ToList();
        Assert.Equal(
            Row(
                all.Count, visible, all.Sum(visit => visit.Engaged),
                loads[(all.Count - 1) / 2], loads[(int)Math.Ceiling(all.Count * 0.75) - 1]),
            (await app.ReportAsync($"summary?{filter}")).Fields("views visibleSeconds engagedSeconds completeMedian completeP75"));
        Assert.Equal(
            all.GroupBy(visit => visit.Day, (day, visits) => Row($"2026-03-1{day}", visits.Count(), visits.Sum(visit => visit.Engaged))),
            (await app.RowsAsync($"timeline?{filter}", "day views engagedSeconds"))
                .Where(row => !row.EndsWith(" 0 0", StringComparison.Ordinal)));

        await SameAsync(
            "widths?step=10&",
            "pixels views share",
            all.CountBy(visit => (int)visit.Width / 10 * 10).Select(size => Row(size.Key, size.Value, Share(size.Value))));
        await SameAsync("heights?", "pixels views", all.CountBy(visit => (int)visit.Height).Select(size => Row(size.Key, size.Value)));

        string[] layouts = ["narrow", "wide"];
        await SameAsync("boundaries?", "id opened openedShare views viewShare seconds timeShare",
            from id in layouts
            let opened = all.Count(visit => visit.Opened == id)
            let held = all.Count(visit => visit.Opened == id || visit.Ended == id)
            let seconds = all.Sum(visit => visit.SecondsIn(id))
            select Row(id, opened, Share(opened), held, Share(held), seconds, (double)seconds / visible));
        await SameAsync("groups?", "group opened openedShare seconds timeShare", [Row("layout", all.Count, 1, visible, 1)]);
        await SameAsync("crossings?", "id enters leaves initial", layouts.Select(id => Row(
            id,
            all.Count(visit => visit.Opened != id && visit.Ended == id),
            all.Count(visit => visit.Opened == id && visit.Ended != id),
            all.Count(visit => visit.Opened == id))));

        await FunnelAsync("", _ => "all");
        await FunnelAsync("path", visit => visit.Path);
        await FunnelAsync("member", visit => visit.Opened);

        await WhatIfAsync("(767px < width < 768px)", visit => visit.Width is > 767 and < 768);
        await WhatIfAsync("(min-width: 50em)", visit => visit.Width >= 50 * visit.FontSize);
        await WhatIfAsync("(orientation: portrait)", visit => visit.Height >= visit.Width);
        await WhatIfAsync(
            "(height > 40em) and (prefers-color-scheme: light)", visit => visit.Height > 40 * visit.FontSize && !visit.IsDark);
        await WhatIfAsync("(resolution > 1.2x), (max-device-width: 400px)", visit => visit.Ratio > 1.2 || visit.Width <= 400);

        var (below, above) = (all.Count(visit => visit.Width is >= 758 and < 768), all.Count(visit => visit.Width is >= 768 and < 778));
        await SameAsync("advice?", "width below above views", [Row(768, below, above, all.Count)]);

        double Share(int views) => (double)views / all.Count;

        async Task SameAsync(string report, string fields, IEnumerable<string> expected) =>
            Assert.Equal(expected.Order(), (await app.RowsAsync(report + filter, fields)).Order());

        Task FunnelAsync(string by, Func<Visit, string> name) => SameAsync(
            $"scroll?by={by}&",
            "name views scrollable reached25 reached50 reached75 reached100 engagedSeconds",
            all.GroupBy(name, (key, visits) => Row(
                [
                    key,
                    visits.Count(),
                    .. new[] { 0, 25, 50, 75, 100 }.Select(percent => visits.Count(visit => visit.Depth >= percent)),
                    visits.Sum(visit => visit.Engaged),
                ])));

        async Task WhatIfAsync(string query, Func<Visit, bool> matches) => Assert.Equal(
            Row(all.Count, all.Count(matches)),
            (await app.ReportAsync($"what-if?query={Uri.EscapeDataString(query)}&{filter}")).Fields("views matching"));
    }

    private static string Row(params object[] values) =>
        string.Join(' ', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
}
