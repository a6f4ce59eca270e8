using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class BudgetTests
{
    [Fact]
    public async Task A_page_that_floods_is_cut_off_from_recording_and_nobody_else()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var flood = await app.App.ConnectAsync();
        for (var view = 1; view <= 200; view++)
            await flood.ReportAsync(new { width = 400, height = 700, view });
        app.Pass(61);
        await flood.ReportAsync(new { view = 201 });
        await flood.ReportAsync(new { width = 900 });
        await app.App.OpenPageAsync(500);

        Assert.Equal(["400 120", "500 1"], await app.RowsAsync("widths", "pixels views"));
        Assert.Equal("81 81 False", (await app.ReportAsync("summary")).Fields("dropped droppedOverBudget storeFull"));
        Assert.Single(app.App.Log, record => record.Message.Contains("MaxViewsPerPagePerMinute"));
        await flood.ExpectAsync("*narrow", "-narrow", "+wide");
    }

    [Fact]
    public async Task A_page_may_use_its_budget_minute_after_minute()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxViewsPerPagePerMinute=2"]);
        var page = await app.App.ConnectAsync();

        for (var view = 1; view <= 6; view++, app.Pass(30))
            await page.ReportAsync(new { width = 400, height = 700, view });

        Assert.Equal("6 0", (await app.ReportAsync("summary")).Fields("views dropped"));
    }

    [Theory]
    [InlineData(1000, "3 2")]
    [InlineData(0, "5 0")]
    public async Task An_address_has_a_budget_for_each_minute_unless_limits_by_address_are_lifted(int connections, string expected)
    {
        await using var app = await AnalyticsApp.StartAsync(
            ["Analytics:MaxViewsPerAddressPerMinute=2", $"Limits:MaxConnectionsPerAddress={connections}"]);
        for (var page = 0; page < 4; page++)
            await app.CloseAsync(await app.App.OpenPageAsync(400));

        app.Pass(60);
        await app.App.OpenPageAsync(400);

        Assert.Equal(expected, (await app.ReportAsync("summary")).Fields("views droppedOverBudget"));
    }

    [Fact]
    public async Task Media_features_beyond_the_limit_are_unknown_but_those_of_earlier_days_still_count()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxMediaPerDay=2"]);
        var page = await app.App.ConnectAsync();
        await page.ReportAsync(new { width = 400, height = 700, view = 1, media = new { resolution = 3 } });
        await app.FlushAsync();
        app.Time.Advance(TimeSpan.FromDays(1));
        page = await app.App.ConnectAsync();

        foreach (var resolution in new[] { 10, 11, 12, 13, 14, 3 })
            await page.ReportAsync(new { width = 400, height = 700, view = resolution, media = new { resolution } });

        Assert.Equal("7 2", (await app.ReportAsync("what-if?query=(resolution:3x)")).Fields("views matching"));
        Assert.Equal("7 7", (await app.ReportAsync("what-if?query=(width:400px)")).Fields("views matching"));
        using var database = app.OpenDatabase();
        Assert.Equal(4, database.Query("SELECT id FROM terms WHERE kind = 2", _ => 0).Count);
    }

    [Fact]
    public async Task A_full_store_says_so_and_deleting_the_site_that_filled_it_makes_room()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxMegabytes=1", "Analytics:MaxViewsPerPagePerMinute=9999"]);
        using var usage = new MetricCollector<double>(
            app.App.Services.GetRequiredService<IMeterFactory>(), "ViewportHub", "viewporthub.analytics.store.usage");
        (await app.Api.PutAsync("/api/sites/flooded", "{}")).Expect(201);
        await app.App.OpenPageAsync(400);
        var flood = await app.App.OpenPageAsync(400, "flooded");
        for (var number = 0; number < 1900; number++)
            await flood.Connection.SendCoreAsync("Report", [new { path = $"/{number}/{new string('é', 250)}" }]);
        await flood.ReportAsync(new { width = 900 });
        await app.FlushAsync();

        await app.CloseAsync(await app.App.OpenPageAsync(500));
        app.Pass(2);

        const string Fields = "views visibleSeconds dropped droppedStoreFull storeFull";
        Assert.Equal("1 2 1 1 True", (await app.ReportAsync("summary")).Fields(Fields));
        usage.RecordObservableInstruments();
        Assert.InRange(usage.LastMeasurement!.Value, 1, 3);

        (await app.Api.DeleteAsync("/api/sites/flooded")).Expect(204);
        await app.App.OpenPageAsync(600);
        Assert.Equal("2 2 1 1 False", (await app.ReportAsync("summary")).Fields(Fields));
    }

    [Fact]
    public async Task A_full_store_shows_in_the_health_report()
    {
        using var folder = new TemporaryFolder();
        using var server = new ServerProcess(folder, $"--ViewportHub:AdminKey={ApiClient.Key}", "--ViewportHub:Analytics:MaxMegabytes=1");
        var api = await server.StartedAsync();
        Assert.Equal("Healthy", (await api.GetAsync("/readyz")).Text);

        (await api.PostAsync("/api/synthetic-traffic")).Expect(200);

        Assert.Equal("Degraded", (await api.GetAsync("/readyz")).Expect(200).Text);
    }
}
