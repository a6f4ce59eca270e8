using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ViewportHub.Tests;

/// <summary>Prometheus's <c>increase()</c> misses the event with which a series begins, so each must begin at 0.</summary>
public sealed class CounterTests : IAsyncLifetime
{
    private readonly Receiver _receiver = new();

    public Task InitializeAsync() => _receiver.InitializeAsync();

    public Task DisposeAsync() => _receiver.DisposeAsync();

    [Fact]
    public async Task Prometheus_sees_each_series_at_0_before_its_first_event()
    {
        _receiver.Answer = Receiver.Status(400);
        using var folder = new TemporaryFolder();
        string[] settings = [$"AdminKey={ApiClient.Key}", .. _receiver.Settings("crm", "MaxAttempts=1")];
        using var server = new ServerProcess(folder, [.. settings.Select(setting => $"--ViewportHub:{setting}")]);
        var api = await server.StartedAsync();
        (await api.PostAsync("/api/sites", "{ 'id': 'later' }")).Expect(201);

        var before = await ScrapeAsync(api);
        await using var page = await TestPage.ConnectAsync(server.Address);
        await page.ReportAsync(new { width = 1000, height = 700 });
        (await api.GetAsync("/api/sites", ("Authorization", "Bearer a-guess"))).Expect(401);
        var after = before;
        await Wait.UntilAsync(async () => (after = await ScrapeAsync(api)).GetValueOrDefault("webhook_dropped crm") > 0);

        string[] some = ["webhook_failed crm", "analytics_dropped default", "analytics_dropped later", "refusals silent", "throttled"];
        Assert.Superset(some.ToHashSet(), before.Keys.ToHashSet());
        Assert.All(before, series => Assert.Equal(0, series.Value));
        Assert.Equal(before.Keys.Order(), after.Keys.Order());
        Assert.Equal(1, after["refusals key"]);
    }

    [Fact]
    public async Task In_an_app_no_counter_is_left_out_though_its_exporter_starts_last()
    {
        using var folder = new TemporaryFolder();
        using var watcher = new Watcher();
        await using var app = await TestApp.StartAsync(
            hub => hub.AddSqlite().AddAnalytics().AddHandler((_, _) => default).Services.AddHostedService(watcher.For),
            [$"DataDirectory={folder.Path}", .. _receiver.Settings()]);

        Assert.Equal(watcher.Counters.Order(), watcher.AtZero.Distinct().Order());
        Assert.Superset(new HashSet<string> { "viewporthub.handler.failed", "viewporthub.subscriber.missed" }, watcher.AtZero.ToHashSet());
    }

    private static async Task<Dictionary<string, int>> ScrapeAsync(ApiClient api) => Regex
        .Matches((await api.GetAsync("/metrics")).Expect(200).Text, @"(?m)^viewporthub_(\w+)_total(\S*) (\d+)")
        .ToDictionary(
            line => $"{line.Groups[1]} {Regex.Match(line.Groups[2].Value, "(?:webhook|site|reason)=\"(.*?)\"").Groups[1]}".Trim(),
            line => int.Parse(line.Groups[3].Value, null));

    /// <summary>Begins to listen when OpenTelemetry does: as a hosted service.</summary>
    private sealed class Watcher : IHostedService, IDisposable
    {
        private readonly MeterListener _listener = new();

        public ConcurrentBag<string> Counters { get; } = [];

        public ConcurrentBag<string> AtZero { get; } = [];

        public Watcher For(IServiceProvider services)
        {
            var meter = services.GetRequiredService<IMeterFactory>().Create("ViewportHub");
            _listener.InstrumentPublished = (instrument, listener) =>
            {
                if (instrument.Meter != meter || instrument is not Counter<long>)
                    return;
                Counters.Add(instrument.Name);
                listener.EnableMeasurementEvents(instrument);
            };
            _listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => AtZero.Add(value == 0 ? instrument.Name : "not 0"));
            return this;
        }

        public Task StartAsync(CancellationToken cancellationToken)
        {
            _listener.Start();
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose() => _listener.Dispose();
    }
}
