using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class ReconnectTests
{
    private const string Key = "a-random-key-of-one-page";

    private static Task<TestApp> StartAsync() => TestApp.StartAsync(hub => hub.AddBoundaries(
        [Boundary.Width("wide", at: 768), Boundary.ScrollTop("far", at: 500) with { Once = true }, Boundary.Visible("away", false)]));

    private static async Task<TestPage> JoinAsync(TestApp app, double width, object? resume = null)
    {
        var page = await app.ConnectAsync();
        await page.InvokeAsync("Join", Key);
        await page.InvokeAsync("Resume", resume ?? new { });
        await page.ReportAsync(new { width, height = 700 });
        return page;
    }

    private static object State(string told, string holds) =>
        new { known = new[] { "wide", "far", "away" }, told = told.Split(' '), holds = holds.Split(' ') };

    [Fact]
    public async Task A_server_that_never_saw_the_page_sends_only_the_real_differences()
    {
        await using var app = await StartAsync();

        var page = await JoinAsync(app, 500, State(told: "wide far", holds: "far"));
        await page.ReportAsync(new { scrollTop = 900 });
        await page.ReportAsync(new { visible = false });

        await page.ExpectAsync("-wide", "+away");
    }

    [Fact]
    public async Task A_milestone_passed_while_offline_arrives_once()
    {
        await using var app = await StartAsync();

        var page = await JoinAsync(app, 1000, State(told: "wide", holds: "wide far"));

        await page.ExpectAsync("+far");
    }

    [Fact]
    public async Task The_servers_memory_counts_over_a_page_that_missed_the_last_crossing()
    {
        await using var app = await StartAsync();
        var first = await JoinAsync(app, 1000);
        await first.ReportAsync(new { visible = false });
        await first.DisposeAsync();

        var second = await JoinAsync(app, 1000, State(told: "wide", holds: "wide"));

        await second.ExpectAsync("-away");
    }

    [Fact]
    public async Task A_new_connection_ends_the_old_one_whose_late_end_does_no_harm()
    {
        await using var app = await StartAsync();
        var pages = app.Services.GetRequiredService<LivePages>();
        var old = await JoinAsync(app, 1000);
        var id = pages.List().Single().Id;

        var fresh = await JoinAsync(app, 1000, State(told: "wide", holds: "wide"));
        await old.Closed;
        await fresh.ReportAsync(new { width = 500 });

        await fresh.ExpectAsync("-wide");
        Assert.Equal(id, pages.List().Single().Id);
    }
}
