using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;

namespace ViewportHub.Tests;

public sealed class MetricsTests
{
    [Fact]
    public async Task The_instruments_follow_a_page_and_its_handler()
    {
        var release = new TaskCompletionSource();
        await using var app = await TestApp.StartAsync(hub =>
            hub.AddBoundary(Boundary.Width("wide", at: 768)).AddHandler((_, _) => new(release.Task)));
        using var snapshots = app.Collect<long>("snapshots");
        using var crossings = app.Collect<long>("crossings");
        using var durations = app.Collect<double>("handler.duration");
        using var listener = app.Services.GetRequiredService<EventFeed>().Listen(new(new()), capacity: 10);

        await app.ConnectAsync();
        var page = await app.OpenPageAsync(1000);
        await page.ReportAsync(new { width = 900 });
        await page.ReportAsync(new { width = 500 });
        var busy = (app.Observe("connections"), app.Observe("pages"), app.Observe("handler.queued"), app.Observe("events.queued"));
        release.SetResult();
        await page.DisposeAsync();

        Assert.Equal((2, 1, 2, 2), busy);
        Assert.Equal((3, 2), (snapshots.Sum(), crossings.Sum()));
        await Wait.UntilAsync(() => (app.Observe("connections"), app.Observe("pages"), app.Observe("handler.queued")) == (1, 0, 0));
        Assert.Equal([true, true], durations.GetMeasurementSnapshot().Select(duration => duration.Value > 0));
    }

    [Fact]
    public async Task Each_refusal_is_counted_once_by_its_reason()
    {
        await using var app = await TestApp.StartAsync(settings: ["Limits:MaxConnections=1", "Limits:MaxFailedSignInsPerMinute=1"]);
        using var refusals = app.Collect<long>("refusals");
        var page = await app.OpenPageAsync(1000);

        await Assert.ThrowsAsync<HubException>(() => page.ReportAsync(new { width = "wide" }));
        await app.Api.PostAsync("/hubs/viewport/negotiate?site=typo");
        await app.Api.PostAsync("/hubs/viewport/negotiate", "", ("Origin", "https://shop.example"));
        await app.Api.PostAsync("/hubs/viewport/negotiate");
        await app.Api.GetAsync("/api/sites", ("Authorization", "Bearer a-guess"));
        await app.Api.GetAsync("/api/sites");

        Assert.Equal(["message", "site", "origin", "full", "key", "guessing"], refusals.Reasons());
    }

    [Fact]
    public async Task The_standalone_server_exports_to_Prometheus_for_a_key_and_to_a_collector()
    {
        ConcurrentQueue<string> exports = [];
        await using var collector = await TestApp.StartAsync(map: app => app.MapPost("/v1/metrics", async (HttpRequest request) =>
        {
            using var body = new StreamReader(request.Body);
            exports.Enqueue(await body.ReadToEndAsync());
        }));
        using var folder = new TemporaryFolder();
        using var server = new ServerProcess(
            folder,
            $"--ViewportHub:ReadOnlyKey={ApiClient.Key}",
            $"--OTEL_EXPORTER_OTLP_ENDPOINT={collector.Http.BaseAddress}",
            "--OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "--OTEL_METRIC_EXPORT_INTERVAL=500");
        var api = await server.StartedAsync();
        await using var page = await TestPage.ConnectAsync(server.Address);
        await page.ReportAsync(new { width = 1000, height = 700 });

        var scraped = (await api.GetAsync("/metrics")).Expect(200).Text;

        Assert.Matches("""(?m)^viewporthub_pages\{.*site="default".*\} 1\b""", scraped);
        Assert.Matches(@"(?m)^viewporthub_snapshots_total\S* 1\b", scraped);
        Assert.Contains("dotnet_process_memory_working_set_bytes", scraped);
        (await api.GetAsync("/metrics", ("Authorization", "Bearer a-guess"))).Expect(401);
        await Wait.UntilAsync(() => exports.Any(export => export.Contains("viewporthub.snapshots", StringComparison.Ordinal)));
    }
}
