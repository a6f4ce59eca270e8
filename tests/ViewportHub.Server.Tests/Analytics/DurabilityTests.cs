using System.Diagnostics.Metrics;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Views;
using ViewportHub.Sqlite.Analytics;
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

    [Theory]
    [InlineData(1, "narrow 0 1 1", "wide 1 0 0")]
    [InlineData(2, "narrow 0 0 1", "wide 0 0 1")]
    public async Task What_a_page_crossed_during_a_restart_counts_if_its_view_goes_on(int view, params string[] rows)
    {
        static object StepTo(int sequence, int width, int view, string[] told, string[] holds) => new
        {
            width,
            height = 700,
            view,
            step = new { sequence, told, holds, initial = told is [] ? holds : [] },
        };

        await using var app = await AnalyticsApp.StartAsync();
        await app.JoinAsync("page", StepTo(1, 400, view: 1, [], ["narrow"]));

        await app.RestartAsync();
        var page = await app.JoinAsync("page", StepTo(2, 900, view, ["narrow"], ["wide"]));
        await app.FlushAsync();
        await page.ReportAsync(new { visible = false });

        Assert.Equal(rows, (await app.RowsAsync("crossings", "id enters leaves initial")).Order());
    }

    [Fact]
    public async Task What_happens_in_an_open_page_is_on_the_disk_within_five_seconds_with_nobody_asking()
    {
        await using var app = await AnalyticsApp.StartAsync();
        using var database = app.OpenDatabase();
        var page = await app.App.OpenPageAsync(400);

        foreach (var depth in new[] { 50, 100 })
        {
            await page.ReportAsync(new { height = 500, scrollHeight = 2000, scrollTop = (depth * 20) - 500 });
            app.Pass(5);
            await Wait.UntilAsync(() => database.Query("SELECT depth FROM views", row => row.GetInt32(0)).Contains(depth));
        }
    }

    [Fact]
    public async Task Idle_time_rewrites_no_view_and_a_crash_loses_less_than_a_minute_of_it()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await using var other = await AnalyticsApp.StartAsync([$"DataDirectory={app.DataDirectory}"]);
        using var database = app.OpenDatabase();
        await app.App.OpenPageAsync(400);
        await app.FlushAsync();
        var batches = Batches();

        for (var seconds = 3; seconds <= 300; seconds += 3)
        {
            app.Pass(3);
            await app.App.Services.GetRequiredService<ViewWriter>().WriteNewsAsync(default);
            if (seconds % 57 == 0)
                Assert.InRange((await other.ReportAsync("summary")).GetProperty("visibleSeconds").GetDouble(), seconds - 30, seconds);
        }

        Assert.Equal([0], database.Query("SELECT visible_ms FROM views", row => row.GetInt32(0)));
        Assert.Equal(10, Batches() - batches);
        Assert.Equal(["narrow 300"], await other.RowsAsync("boundaries", "id seconds"));

        int Batches() => database.Query("SELECT sum(batch) FROM writers", row => row.GetInt32(0))[0];
    }

    [Fact]
    public async Task A_view_that_is_idle_for_hours_has_all_its_time()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.App.OpenPageAsync(400);

        for (var step = 0; step < 5; step++)
        {
            await app.FlushAsync();
            app.Pass(2400);
        }

        Assert.Equal("1 12000", (await app.ReportAsync("summary")).Fields("views visibleSeconds"));
    }

    [Fact]
    public async Task A_full_queue_leaves_no_clock_running()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxQueuedViews=1"]);
        TestPage[] pages = [await app.App.OpenPageAsync(400), await app.App.OpenPageAsync(400), await app.App.OpenPageAsync(400)];
        await app.FlushAsync();

        app.Pass(1);
        await app.CloseAsync(pages[0]);
        await app.CloseAsync(pages[1]);
        app.Pass(100);

        Assert.Equal("3 103 0", (await app.ReportAsync("summary")).Fields("views visibleSeconds dropped"));
    }

    [Fact]
    public async Task A_deleted_site_stays_gone_though_the_server_is_killed_before_it_erases()
    {
        using var folder = new TemporaryFolder();
        var key = $"--ViewportHub:AdminKey={ApiClient.Key}";
        using (var first = new ServerProcess(folder, key))
        {
            var api = await first.StartedAsync();
            (await api.PutAsync("/api/sites/shop", "{}")).Expect(201);
            await using var page = await TestPage.ConnectAsync(first.Address, "shop");
            await page.ReportAsync(new { width = 400, height = 700 });
            using var database = new SqliteConnection($"Data Source={folder["data/analytics.db"]};Pooling=false");
            database.Open();
            await Wait.UntilAsync(() => database.Query("SELECT key FROM views", _ => 0).Count == 1);
            database.Execute("BEGIN IMMEDIATE");

            (await api.DeleteAsync("/api/sites/shop")).Expect(204);
            first.Kill();
        }

        using var second = new ServerProcess(folder, key);
        var again = await second.StartedAsync();
        (await again.PutAsync("/api/sites/shop", "{}")).Expect(201);
        await Wait.UntilAsync(async () => (await again.GetAsync("/api/reports/summary?site=shop")).Json.Fields("views") == "0");
    }

    [Fact]
    public async Task A_site_that_is_made_again_at_once_gets_none_of_the_views_that_still_waited()
    {
        await using var app = await AnalyticsApp.StartAsync();
        (await app.Api.PutAsync("/api/sites/shop", "{}")).Expect(201);
        await app.CloseAsync(await app.App.OpenPageAsync(400, "shop"));
        await app.App.OpenPageAsync(500, "shop");

        (await app.Api.DeleteAsync("/api/sites/shop")).Expect(204);
        (await app.Api.PutAsync("/api/sites/shop", "{}")).Expect(201);
        await app.App.OpenPageAsync(600, "shop");

        Assert.Equal(["600"], await app.RowsAsync("widths?site=shop", "pixels"));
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

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Rows_of_an_earlier_format_keep_their_meaning(int format)
    {
        using var folder = new TemporaryFolder();
        using (var old = new SqliteDatabase(folder[SqliteAnalyticsStore.FileName], SqliteAnalyticsSchema.Migrations[..format]))
        {
            old.Open();
            await old.WriteAsync(connection => connection.Execute(
                """
                INSERT INTO terms VALUES ('default', 2, 7, 739684, 'fontSize=20 hover=none'), ('default', 3, 8, 739684, 'small size');
                INSERT INTO views VALUES ('default', 1, 739684, 5, 400, 700, 20, 7, 9000, 6000, 50, NULL, NULL, $1);
                INSERT INTO tallies VALUES ('default', 739684, 10, 0, 0, 0, 0, 4, 0, 0), ('default', 739684, 4, 0, 50, 0, 0, 1, 9000, 6000);
                """,
                BoundaryUse.Pack([new(8, Initial: true, IsMember: true, Milliseconds: 4500)])));
        }

        await using var app = await AnalyticsApp.StartAsync([$"DataDirectory={folder.Path}"]);
        await app.JoinAsync("frame", new { width = 340, height = 700, framed = true });

        Assert.Equal("1 1 4", (await app.ReportAsync("summary")).Fields("views leftOut dropped"));
        Assert.Equal("1 1", (await app.ReportAsync("what-if?query=(width:20em) and (hover:none)")).Fields("views matching"));
        Assert.Equal(["1 0 6"], await app.RowsAsync("scroll", "reached50 reached75 engagedSeconds"));
        Assert.Contains("small size 1 0.5", await app.RowsAsync("boundaries", "id group opened timeShare"));
        Assert.Contains(app.App.Log, record => record.Message.Contains($"from format {format} to "));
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
    public async Task A_stop_says_what_it_loses_to_a_store_that_fails()
    {
        await using var app = await AnalyticsApp.StartAsync();
        using var database = app.OpenDatabase();
        await app.FlushAsync();
        database.Execute("ALTER TABLE views RENAME TO gone");
        await app.App.OpenPageAsync(400);

        await app.App.StopAsync();

        Assert.Contains(app.App.Log, record => record.Message.Contains("updates of page views are lost"));
    }
}
