using System.Diagnostics.Metrics;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class DurabilityTests
{
    [Fact]
    public async Task A_graceful_stop_keeps_the_pages_that_are_open()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.App.OpenPageAsync(400);
        await app.App.OpenPageAsync(900);
        app.Pass(1.5);

        await app.RestartAsync();

        Assert.Equal("2 3", (await app.ReportAsync("summary")).Fields("views visibleSeconds"));
    }

    [Fact]
    public async Task An_open_page_is_on_the_disk_within_five_seconds_with_nobody_asking()
    {
        await using var app = await AnalyticsApp.StartAsync();
        using var database = app.OpenDatabase();
        await app.App.OpenPageAsync(400);

        foreach (var milliseconds in new[] { 5000, 10_000 })
        {
            app.Pass(5);
            await Wait.UntilAsync(() =>
                database.Query("SELECT visible_ms FROM views", row => row.GetInt32(0)) is [var stored] && stored > milliseconds - 5000);
        }
    }

    [Fact]
    public async Task What_was_written_of_an_open_page_survives_a_kill()
    {
        using var folder = new TemporaryFolder();
        var key = $"--ViewportHub:AdminKey={ApiClient.Key}";
        using (var first = new ServerProcess(folder, key))
        {
            await first.StartedAsync();
            await using var page = await TestPage.ConnectAsync(first.Address);
            await page.ReportAsync(new { width = 400, height = 700 });
            using (var database = new SqliteConnection($"Data Source={folder["data/analytics.db"]};Pooling=false"))
            {
                database.Open();
                await Wait.UntilAsync(() => database.Query("SELECT key FROM views", _ => 0).Count == 1);
            }

            first.Kill();
        }

        using var second = new ServerProcess(folder, key);
        var answer = await (await second.StartedAsync()).GetAsync("/api/reports/what-if?query=(width:400px)");
        Assert.Equal("""{"views":1,"matching":1}""", answer.Text);
    }

    [Fact]
    public async Task Rows_of_the_first_format_keep_their_meaning()
    {
        await using var app = await AnalyticsApp.StartAsync();
        using var database = app.OpenDatabase();
        await app.App.StopAsync();
        database.Execute("""
            DROP TABLE left_out;
            PRAGMA user_version = 1;
            INSERT INTO terms (site, kind, id, last_day, text) VALUES
                ('default', 2, 7, 739684, 'fontSize=20 hover=none'), ('default', 3, 8, 739684, 'narrow layout');
            INSERT INTO tallies (site, day, kind, path, x, y, term, count, first, second) VALUES
                ('default', 739684, 1, 0, 400, 700, 7, 3, 0, 0),
                ('default', 739684, 4, 0, 50, 0, 0, 3, 9000, 6000),
                ('default', 739684, 6, 0, 0, 0, 8, 3, 2, 4500);
            """);
        await app.RestartAsync();
        await app.JoinAsync("frame", new { width = 340, height = 700, framed = true });

        Assert.Equal("3 1", (await app.ReportAsync("summary")).Fields("views leftOut"));
        Assert.Equal(
            "3 3",
            (await app.ReportAsync("what-if?from=2026-03-10&query=(width:20em) and (hover:none)")).Fields("views matching"));
        Assert.Equal(["3 0 6"], await app.RowsAsync("scroll", "reached50 reached75 engagedSeconds"));
        Assert.Equal(["narrow layout 2 0.5"], await app.RowsAsync("boundaries", "id group opened timeShare"));
    }

    [Fact]
    public async Task A_locked_database_stalls_neither_pages_nor_edits_and_what_is_dropped_is_counted()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxQueuedViews=5"]);
        using var dropped = new MetricCollector<long>(
            app.App.Services.GetRequiredService<IMeterFactory>(), "ViewportHub", "viewporthub.analytics.dropped");
        using var database = app.OpenDatabase();
        await app.FlushAsync();
        database.Execute("BEGIN IMMEDIATE");
        var page = await app.App.OpenPageAsync(400);
        Assert.False(await app.FlushAsync());

        // The first view is in the batch that waits. Of the next twelve, eleven end and five of those find room.
        for (var number = 1; number <= 12; number++)
            await page.ReportAsync(new { path = $"/{number}" });
        await page.ReportAsync(new { width = 900 });
        await page.ExpectAsync("*narrow", "-narrow", "+wide");
        (await app.Api.PostAsync("/api/presets/bootstrap")).Expect(200);
        database.Execute("ROLLBACK");

        Assert.Equal("7 6", (await app.ReportAsync("summary")).Fields("views dropped"));
        Assert.Equal(6, dropped.GetMeasurementSnapshot().Sum(measurement => measurement.Value));
        Assert.Single(app.App.Log, record => record.Message.Contains("cannot be written"));
    }

    [Fact]
    public async Task Deleting_the_site_that_filled_the_database_makes_room()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxMegabytes=1"]);
        (await app.Api.PutAsync("/api/sites/flooded", "{}")).Expect(201);
        await app.App.OpenPageAsync(400);
        await FloodAsync(await app.App.OpenPageAsync(400, "flooded"));
        Assert.False(await app.FlushAsync());

        (await app.Api.DeleteAsync("/api/sites/flooded")).Expect(204);

        Assert.Equal("1 0", (await app.ReportAsync("summary")).Fields("views dropped"));
    }

    [Fact]
    public async Task A_full_database_keeps_answering_and_says_what_a_stop_loses()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxMegabytes=1"]);
        var page = await app.App.OpenPageAsync(400);
        Assert.True(await app.FlushAsync());

        await FloodAsync(page);

        Assert.False(await app.FlushAsync());
        await page.ExpectAsync("*narrow", "-narrow", "+wide");
        Assert.Equal("1", (await app.Api.GetAsync("/api/reports/summary")).Expect(200).Json.Fields("views"));
        await app.App.StopAsync();
        Assert.Contains(app.App.Log, record => record.Message.Contains("disk is full"));
        Assert.Contains(app.App.Log, record => record.Message.StartsWith("1900 updates of page views are lost", StringComparison.Ordinal));
    }

    private static async Task FloodAsync(TestPage page)
    {
        for (var number = 0; number < 1900; number++)
            await page.Connection.SendCoreAsync("Report", [new { height = number, path = $"/{number}/{new string('x', 250)}" }]);
        await page.ReportAsync(new { width = 900 });
    }
}
