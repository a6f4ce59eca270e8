using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Synthetic;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Tests;

public sealed class TimeZoneTests
{
    // Berlin and New York have days of 23 and 25 hours here, and in Santiago the clocks skip that midnight.
    [Theory]
    [InlineData("Asia/Kolkata", "2026-03-10T18:30:00Z", "2026-03-11")]
    [InlineData("Pacific/Kiritimati", "2026-03-11T10:00:00Z", "2026-03-12")]
    [InlineData("Pacific/Pago_Pago", "2026-03-11T11:00:00Z", "2026-03-11")]
    [InlineData("Europe/Berlin", "2026-03-28T23:00:00Z", "2026-03-29")]
    [InlineData("Europe/Berlin", "2026-03-29T22:00:00Z", "2026-03-30")]
    [InlineData("America/New_York", "2026-11-02T05:00:00Z", "2026-11-02")]
    [InlineData("America/Santiago", "2026-09-06T04:00:00Z", "2026-09-06")]
    public async Task A_day_starts_at_the_sites_midnight(string zone, string midnight, string day)
    {
        await using var app = await AnalyticsApp.StartAsync([$"Sites:default:TimeZone={zone}"]);
        app.Time.AdjustTime(DateTimeOffset.Parse(midnight, CultureInfo.InvariantCulture).AddSeconds(-1));
        var dayBefore = $"{DateOnly.Parse(day, CultureInfo.InvariantCulture).AddDays(-1):O}";

        await app.App.OpenPageAsync(400);
        Assert.Equal($"{dayBefore} 1", (await app.ReportAsync("summary")).Fields("to views"));
        app.Pass(1);
        await app.App.OpenPageAsync(400);
        await app.App.OpenPageAsync(400);

        Assert.Equal([$"{dayBefore} 1", $"{day} 2"], (await app.RowsAsync("timeline", "day views"))[^2..]);
    }

    [Fact]
    public async Task Stored_views_keep_their_day_and_open_pages_follow_a_new_zone()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.OpenPageAsync(400);

        (await app.Api.PutAsync("/api/sites/default", "{'timeZone':'Pacific/Auckland'}")).Expect(200);
        await page.ReportAsync(new { path = "/next" });
        await app.RestartAsync();

        Assert.Equal("Pacific/Auckland", (await app.Api.GetAsync("/api/sites/default")).Json.Fields("timeZone"));
        Assert.Equal(["2026-03-10 1", "2026-03-11 1"], (await app.RowsAsync("timeline", "day views"))[^2..]);
    }

    [Fact]
    public async Task A_site_behind_UTC_keeps_today_and_its_losses_even_if_only_one_day_is_kept()
    {
        await using var app = await AnalyticsApp.StartAsync(
            ["Analytics:RetentionDays=1", "Analytics:MaxViewsPerPagePerMinute=1"],
            hub => hub.AddSite("default", site => site.TimeZone = "America/Los_Angeles"));
        app.Time.AdjustTime(new(2026, 3, 11, 2, 0, 0, TimeSpan.Zero));

        var page = await app.App.OpenPageAsync(400);
        await page.ReportAsync(new { path = "/over-budget" });

        Assert.Equal("2026-03-10 1 1", (await app.ReportAsync("summary")).Fields("to views dropped"));
        (await app.Api.PutAsync("/api/sites/default", "{'timeZone':'UTC'}")).Expect(409);
    }

    [Theory]
    [InlineData("Pacific/Auckland", 10, 1)]
    [InlineData("Etc/GMT+12", 9, 0)]
    public async Task A_day_is_packed_once_it_is_over_for_the_site(string zone, int date, int packs)
    {
        await using var app = await AnalyticsApp.StartAsync([$"Sites:default:TimeZone={zone}"]);
        app.Time.AdjustTime(new(2026, 3, 10, 11, 30, 0, TimeSpan.Zero));
        var (store, day) = (app.App.Services.GetRequiredService<IAnalyticsStore>(), new DateOnly(2026, 3, date));
        var visitors = new SyntheticVisitors(app.App.Services.GetRequiredService<SiteCatalog>().Require(null), 1, day, seed: 1);
        await new ViewBatch(Guid.NewGuid(), 1, day, [.. Enumerable.Range(0, DayPacker.MinViews).Select(_ => visitors.Visit(day))])
            .WriteAsync(store, new());

        await app.App.Services.GetRequiredService<DayPacker>().PackAllAsync(default);

        Assert.Equal(packs, (await store.Packs.ListFinishedAsync("default", day, day)).Count);
    }

    [Fact]
    public async Task Only_IANA_names_are_taken()
    {
        await using var app = await TestApp.StartAsync();
        (await app.Api.PutAsync("/api/sites/shop", "{'timeZone':'Europe/Berlin'}")).Expect(201);

        string[] wrong = ["", "europe/berlin", "Europe/BERLIN", "Europe", "India Standard Time", "+05:30", "localtime", "Etc/../UTC"];
        foreach (var zone in wrong)
            Assert.Contains("IANA name", (await app.Api.PutAsync("/api/sites/shop", $"{{'timeZone':'{zone}'}}")).Expect(400).Detail);
        foreach (var zone in new[] { "UTC", "Etc/GMT+5", "America/Argentina/Buenos_Aires", "America/Port-au-Prince" })
            (await app.Api.PutAsync("/api/sites/shop", $"{{'timeZone':'{zone}'}}")).Expect(200);
        var refusal = await Assert.ThrowsAnyAsync<Exception>(() => TestApp.StartAsync(settings: ["Sites:shop:TimeZone=Mars/Olympus"]));
        Assert.Contains("Mars/Olympus", refusal.Message);
    }

    [Fact]
    public async Task A_stored_zone_that_this_machine_lacks_is_warned_of_and_taken_as_UTC()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.App.Services.GetRequiredService<SiteCatalog>()
            .EditAsync("default", site => site.Stored with { Settings = new(TimeZone: "Mars/Olympus") }, default);

        await app.RestartAsync();

        Assert.Contains("time zone Mars/Olympus", app.App.LogText);
        Assert.Equal("2026-03-10", (await app.ReportAsync("summary")).Fields("to"));
    }
}
