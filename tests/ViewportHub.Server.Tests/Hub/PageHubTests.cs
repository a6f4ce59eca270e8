using System.Text.Json;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

public sealed class PageHubTests
{
    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768).WithData(new { Columns = 3 })), settings);

    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task A_client_that_knows_only_Report_and_cross_is_a_page(HttpTransportType transport)
    {
        await using var app = await StartAsync();
        await using var client = new HubConnectionBuilder().WithUrl($"{app.Http.BaseAddress}hubs/viewport", transport).Build();
        var received = new TaskCompletionSource<JsonElement>();
        client.On<JsonElement>("cross", received.SetResult);
        await client.StartAsync();

        await client.SendAsync("Report", new { Width = 800.5, Height = 600 });

        var crossing = (await received.Task.WaitAsync(Wait.Patience)).EnumerateArray().Single();
        Assert.StartsWith(
            """{"id":"wide","matches":true,"initial":true,"group":null,"data":{"columns":3},"snapshot":{"width":800.5,"height":600,""",
            crossing.GetRawText());
    }

    [Fact]
    public async Task Each_connection_has_its_own_tracker_and_a_field_left_out_keeps_its_value()
    {
        await using var app = await StartAsync();
        var (one, other) = (await app.OpenPageAsync(1000), await app.OpenPageAsync(500));

        await one.ReportAsync(new { scrollTop = 120.5 });
        await one.ReportAsync(new { width = 400 });
        await other.ReportAsync(new { width = 900 });

        await one.ExpectAsync("*wide", "-wide");
        await other.ExpectAsync("+wide");
        Assert.Equal((700, 120.5), (one.Crossings.Last().Snapshot.Height, one.Crossings.Last().Snapshot.ScrollTop));
    }

    [Theory]
    [InlineData("""{"width":null}""", "width")]
    [InlineData("""{"width":"500"}""", "width")]
    [InlineData("""{"width":1e999}""", "width")]
    [InlineData("""{"width":500,"height":-1}""", "height")]
    [InlineData("""{"width":500,"loaded":"done"}""", "loaded")]
    [InlineData("""{"width":500,"path":"/a\nb"}""", "path")]
    [InlineData("""{"width":500,"elements":{"#a":[1]}}""", "elements.#a")]
    [InlineData("[500]", "must be an object")]
    [InlineData("null", "must be an object")]
    public async Task A_bad_snapshot_is_refused_by_name_and_the_connection_lives(string snapshot, string name)
    {
        await using var app = await StartAsync();
        var page = await app.OpenPageAsync(1000);

        var refusal = await Assert.ThrowsAsync<HubException>(() => page.ReportAsync(JsonElement.Parse(snapshot)));
        await page.ReportAsync(new { width = 300 });

        Assert.Contains(name, refusal.Message);
        await page.ExpectAsync("*wide", "-wide");
        Assert.Equal(300, page.Crossings.Last().Snapshot.Width);
        Assert.DoesNotContain(app.Log, entry => entry.Level > LogLevel.Information);
    }

    [Fact]
    public async Task An_edit_reaches_an_open_page_and_a_removal_makes_it_leave()
    {
        await using var app = await TestApp.StartAsync();
        var page = await app.OpenPageAsync(1000);

        foreach (var at in new[] { 900, 950, 1100, 800 })
            await app.Api.PutAsync("/api/boundaries/big", $"{{'metric':'width','at':{at}}}");
        await app.Api.DeleteAsync("/api/boundaries/big");

        await page.ExpectAsync("*big", "-big", "+big", "-big");
    }

    [Fact]
    public async Task Crossings_alternate_while_edits_and_snapshots_race()
    {
        await using var app = await TestApp.StartAsync();
        var page = await app.OpenPageAsync(1000);

        var editing = Task.Run(async () =>
        {
            for (var n = 0; n < 100; n++)
            {
                await (n % 3 == 2
                    ? app.Api.DeleteAsync("/api/boundaries/b")
                    : app.Api.PutAsync("/api/boundaries/b", $"{{'metric':'width','at':{500 + n}}}"));
            }
        });
        for (var n = 0; !editing.IsCompleted; n++)
            await page.ReportAsync(new { width = n % 2 * 1000 });
        await editing;
        await page.ReportAsync(new { width = 0 });
        await page.ReportAsync(new { width = 777 });

        await Wait.UntilAsync(() => page.Crossings.LastOrDefault()?.Snapshot.Width == 777);
        Assert.All(page.Crossings.Index(), one => Assert.Equal(one.Index % 2 == 0, one.Item.Matches));
    }

    [Fact]
    public async Task A_pages_own_boundaries_reach_nobody_else_and_cannot_replace_the_sites()
    {
        await using var app = await StartAsync("Limits:MaxBoundariesPerPage=2");
        var (page, other) = (await app.OpenPageAsync(500), await app.OpenPageAsync(500));

        await page.InvokeAsync("Register", new { id = "mine", metric = "width", at = 100 });
        var taken = await page.Connection.InvokeAsync<string>("Register", new { id = "wide", metric = "width", at = 100 });
        var tooMany = await Assert.ThrowsAsync<HubException>(() =>
            page.InvokeAsync("Register", new { id = "third", metric = "width", at = 100 }));
        await page.InvokeAsync("Unregister", "mine");
        await other.ReportAsync(new { width = 800 });

        Assert.Contains("no effect", taken);
        Assert.Contains("MaxBoundariesPerPage", tooMany.Message);
        await page.ExpectAsync("*mine", "-mine");
        await other.ExpectAsync("+wide");
    }

    [Fact]
    public async Task An_apps_own_serializer_options_do_not_change_the_wire()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)).Services
            .AddSignalR().AddJsonProtocol(json => json.PayloadSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper));

        await (await app.OpenPageAsync(1000)).ExpectAsync("*wide");
    }

    [Fact]
    public async Task An_apps_own_hub_filters_do_not_apply()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)).Services
            .AddSignalR(options => options.AddFilter(new RefusingFilter())));

        await (await app.OpenPageAsync(1000)).ExpectAsync("*wide");
    }

    private sealed class RefusingFilter : IHubFilter
    {
        public ValueTask<object?> InvokeMethodAsync(
            HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next) =>
            throw new HubException("Sign in first.");
    }
}
