using System.Diagnostics.Metrics;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class WebhookTests : IAsyncLifetime, IDisposable
{
    private readonly Receiver _receiver = new();
    private readonly TemporaryFolder _folder = new();

    public Task InitializeAsync() => _receiver.InitializeAsync();

    public Task DisposeAsync() => _receiver.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_webhook_gets_what_its_filter_admits_and_a_pages_own_boundaries_only_by_name()
    {
        await using var app = await StartAsync(
            [.. _receiver.Settings("all"), .. _receiver.Settings("shop", "Sites=shop"), .. _receiver.Settings("own", "Ids=own")]);

        var page = await app.OpenPageAsync(900);
        await page.InvokeAsync("Register", new { id = "own", metric = "width", at = 1 });
        await page.ReportAsync(new { width = 400 });
        await app.OpenPageAsync(900, "shop");

        await _receiver.ExpectAsync("*wide -wide *broad", "all");
        await _receiver.ExpectAsync("*broad", "shop");
        await _receiver.ExpectAsync("*own", "own");
        Assert.All(_receiver.Requests, request => Assert.DoesNotContain("ownBoundaries", request.Body));
    }

    [Fact]
    public async Task Only_a_webhook_that_asks_gets_connects_and_disconnects_and_they_outlast_a_restart_in_order()
    {
        string[] settings = [.. _receiver.Settings("asks", "Presence=true", "Sites=default"), .. _receiver.Settings("plain")];
        _receiver.Answer = Receiver.Status(410);
        await using (var app = await StartAsync(settings))
        {
            await app.OpenPageAsync(400, "shop");
            await ToggleAsync(await app.OpenPageAsync(900), 1);
            // The page is still open, so it is the shutdown that disconnects it.
            await app.StopAsync();
        }

        _receiver.Answer = Receiver.Status(200);
        await using var restarted = await StartAsync(settings);

        await _receiver.ExpectAsync("connected *wide -wide disconnected", "asks");
        await _receiver.ExpectAsync("*wide -wide", "plain");
        var events = _receiver.Requests.Where(request => request.Path == "/asks").Distinct().SelectMany(request => request.Events).ToList();
        Assert.Equal(4, events.Select(item => item.GetProperty("eventId").GetString()).Distinct().Count());
        Assert.Equal(400, events[^1].GetProperty("snapshot").GetProperty("width").GetInt32());
    }

    [Fact]
    public async Task A_batch_from_before_a_restart_waits_until_the_server_listens()
    {
        _receiver.Answer = Receiver.Status(410);
        await using (var app = await StartAsync(_receiver.Settings("hook")))
        {
            await app.OpenPageAsync(900);
            await LoggedAsync(app, "has stopped");
        }

        var (before, whileStarting) = (_receiver.Requests.Count, 0);
        var slowStart = new SlowStart(() => whileStarting = _receiver.Requests.Count);
        await using var restarted = await TestApp.StartAsync(
            hub => hub.AddSqlite().Services.AddHostedService(_ => slowStart),
            [$"DataDirectory={_folder.Path}", .. _receiver.Settings("hook")]);

        await Wait.UntilAsync(() => _receiver.Requests.Count > before);
        Assert.Equal(before, whileStarting);
    }

    [Fact]
    public async Task A_failed_batch_comes_again_unchanged_and_what_waited_behind_it_follows_in_full_batches()
    {
        _receiver.Answer = Receiver.Status(500);
        await using var app = await StartAsync(_receiver.Settings("hook", "MaxBatch=3"));
        var page = await app.OpenPageAsync(900);
        await _receiver.ExpectAsync("*wide");
        await ToggleAsync(page, 4);
        await Wait.UntilAsync(() => StoredCrossings() == 5);
        await LoggedAsync(app, "failed at attempt 2");

        _receiver.Answer = Receiver.Status(200);

        await _receiver.ExpectAsync("*wide -wide +wide -wide +wide");
        Assert.Equal(["*wide", "-wide +wide -wide", "+wide"], _receiver.Requests.Distinct().Select(request => request.Crossings));
        Assert.DoesNotContain(app.Log, entry => entry.Message.Contains("private", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_is_not_followed()
    {
        _receiver.Answer = Receiver.Status(307, "Location", "/elsewhere");
        await using var app = await StartAsync(_receiver.Settings());

        await app.OpenPageAsync(900);

        await LoggedAsync(app, "answered 307, and redirects are not followed");
        Assert.All(_receiver.Requests, request => Assert.Equal("/hook", request.Path));
    }

    [Theory]
    [InlineData("120", 120)]
    [InlineData("999999", 3600)]
    [InlineData("Tue, 01 Jan 2999 00:00:00 GMT", 3600)]
    [InlineData("soon", 1)]
    public async Task Retry_after_is_obeyed_up_to_an_hour(string header, int seconds)
    {
        _receiver.Answer = Receiver.Status(429, "Retry-After", header);
        await using var app = await StartAsync(_receiver.Settings());

        await app.OpenPageAsync(900);

        await LoggedAsync(app, $"answered 429. The next is in {seconds} s");
    }

    [Fact]
    public async Task A_receiver_that_hangs_times_out_and_holds_up_neither_the_page_nor_another_webhook()
    {
        _receiver.Answer = http => http.Request.Path == "/hook" ? Receiver.Never(http) : Task.CompletedTask;
        await using var app = await StartAsync([.. _receiver.Settings("hook", "TimeoutSeconds=1"), .. _receiver.Settings("other")]);

        var page = await app.OpenPageAsync(900);
        await ToggleAsync(page, 1);

        await page.ExpectAsync("*wide", "-wide");
        await _receiver.ExpectAsync("*wide -wide", "other");
        await LoggedAsync(app, "did not answer within 1 s");
    }

    [Fact]
    public async Task A_batch_that_is_never_accepted_is_given_up_so_that_the_rest_can_pass()
    {
        _receiver.Answer = Receiver.Status(400);
        await using var app = await StartAsync(_receiver.Settings("hook", "MaxAttempts=2"));
        var page = await app.OpenPageAsync(900);

        await LoggedAsync(app, "and its 1 crossings at attempt 2");
        _receiver.Answer = Receiver.Status(200);
        await ToggleAsync(page, 1);

        await _receiver.ExpectAsync("*wide -wide");
        Assert.Equal(3, _receiver.Requests.Count);
    }

    [Fact]
    public async Task A_receiver_that_is_gone_stops_its_webhook_which_keeps_everything_for_the_next_start()
    {
        _receiver.Answer = http => Receiver.Status(http.Request.Path == "/hook" ? 410 : 204)(http);
        await using (var app = await StartAsync([.. _receiver.Settings("hook", "MaxAttempts=1"), .. _receiver.Settings("other")]))
        {
            var page = await app.OpenPageAsync(900);
            await LoggedAsync(app, "answered 410");
            await ToggleAsync(page, 2);

            await _receiver.ExpectAsync("*wide -wide +wide", "other");
            Assert.Equal(1, app.Observe("webhook.stopped"));
        }

        // A shutdown delivers whatever is due, so a webhook that still ran would have sent again by now.
        Assert.Single(_receiver.Requests, request => request.Path == "/hook");
        Assert.Equal(3, StoredCrossings());

        _receiver.Answer = Receiver.Status(200);
        await using var restarted = await StartAsync(_receiver.Settings());
        await _receiver.ExpectAsync("*wide -wide +wide");
        await Wait.UntilAsync(() => StoredCrossings() == 0);
        Assert.Equal(0, restarted.Observe("webhook.stopped"));
    }

    [Fact]
    public async Task A_full_outbox_drops_the_newest_and_counts_them()
    {
        _receiver.Answer = Receiver.Status(503);
        await using var app = await StartAsync([.. _receiver.Settings(), "Limits:MaxOutboxBytesPerWebhook=1024"]);
        using var dropped = new MetricCollector<long>(
            app.Services.GetRequiredService<IMeterFactory>(), "ViewportHub", "viewporthub.webhook.dropped");

        await ToggleAsync(await app.OpenPageAsync(900), 9);

        await Wait.UntilAsync(() => StoredCrossings() + dropped.GetMeasurementSnapshot().EvaluateAsCounter() == 10);
        var kept = StoredCrossings();
        Assert.InRange(kept, 1, 3);
        await LoggedAsync(app, "its outbox is full");
        _receiver.Answer = Receiver.Status(200);
        await _receiver.ExpectAsync(string.Join(' ', "*wide -wide +wide".Split(' ').Take(kept)));
    }

    [Fact]
    public async Task A_crossing_too_large_for_a_request_is_dropped_alone()
    {
        await using var app = await StartAsync(_receiver.Settings("hook", "Ids=wide"));
        var longIds = Enumerable.Range(0, 300).Select(index => $"{{'id':'{new string('é', 60)}{index}','metric':'width','at':768}}");
        (await app.Api.PutAsync("/api/boundaries", $"[{string.Join(',', longIds)}]")).Expect(200);

        await ToggleAsync(await app.OpenPageAsync(900), 1);

        await _receiver.ExpectAsync("-wide");
        await LoggedAsync(app, "too large for a request");
    }

    [Fact]
    public async Task A_shutdown_loses_neither_the_request_under_way_nor_the_crossings_still_in_memory()
    {
        _receiver.Answer = Receiver.Never;
        await using (var app = await StartAsync(_receiver.Settings("HOOK", "TimeoutSeconds=300")))
        {
            var page = await app.OpenPageAsync(900);
            await _receiver.ExpectAsync("*wide", "HOOK");
            await ToggleAsync(page, 2);
            await app.StopAsync(new CancellationToken(canceled: true));
        }

        _receiver.Answer = Receiver.Status(200);
        await using (var withoutIt = await StartAsync(_receiver.Settings("other")))
            await LoggedAsync(withoutIt, "for the webhook hook, which is not in the settings");
        await using var restarted = await StartAsync(_receiver.Settings());

        await _receiver.ExpectAsync("*wide -wide +wide");
        Assert.Single(_receiver.Requests.Take(2).DistinctBy(request => (request.Id, request.Body)));
    }

    [Fact]
    public async Task While_the_store_is_locked_pages_cross_and_their_crossings_wait_for_it()
    {
        await using var app = await StartAsync(_receiver.Settings());
        using (var other = ConnectToOutbox())
        {
            using var locked = other.BeginTransaction();
            var page = await app.OpenPageAsync(900);
            await LoggedAsync(app, "The outbox of the webhook hook cannot be used");
            await ToggleAsync(page, 1);
            await page.ExpectAsync("*wide", "-wide");
        }

        await _receiver.ExpectAsync("*wide -wide");
    }

    [Fact]
    public async Task Two_servers_on_one_outbox_deliver_each_crossing_once()
    {
        await using var one = await StartAsync(_receiver.Settings("hook", "MaxBatch=2"));
        await using var two = await StartAsync(_receiver.Settings("hook", "MaxBatch=2"));

        await Task.WhenAll(ToggleAsync(await one.OpenPageAsync(900), 9), ToggleAsync(await two.OpenPageAsync(900), 9));

        await Wait.UntilAsync(() => _receiver.Requests.Sum(request => request.Events.Count()) >= 20);
        var byPage = _receiver.Requests.SelectMany(request => request.Events)
            .GroupBy(item => item.GetProperty("page").GetString(), TestSubscriber.Describe);
        Assert.All(byPage, page => Assert.Equal("*wide -wide +wide -wide +wide -wide +wide -wide +wide -wide", string.Join(' ', page)));
    }

    [Fact]
    public async Task Without_webhooks_no_outbox_is_made()
    {
        await using var app = await StartAsync([]);

        Assert.False(File.Exists(_folder[SqliteWebhookOutbox.FileName]));
    }

    private static async Task ToggleAsync(TestPage page, int times)
    {
        for (var step = 0; step < times; step++)
            await page.ReportAsync(new { width = step % 2 == 0 ? 400 : 900 });
    }

    private static Task LoggedAsync(TestApp app, string text) =>
        Wait.UntilAsync(() => app.Log.Any(entry => entry.Message.Contains(text, StringComparison.Ordinal)));

    private SqliteConnection ConnectToOutbox()
    {
        var connection = new SqliteConnection($"Data Source={_folder[SqliteWebhookOutbox.FileName]};Pooling=false");
        connection.Open();
        return connection;
    }

    private int StoredCrossings()
    {
        using var connection = ConnectToOutbox();
        return connection.Query("SELECT count(*) FROM events", row => row.GetInt32(0))[0];
    }

    private Task<TestApp> StartAsync(string[] settings) => TestApp.StartAsync(
        hub => hub.AddSqlite().AddBoundary(Boundary.Width("wide", at: 768)).AddBoundary(Boundary.Width("broad", at: 768), "shop"),
        [$"DataDirectory={_folder.Path}", .. settings]);

    /// <summary>Holds the server back, as a migration would.</summary>
    private sealed class SlowStart(Action ending) : LifecycleService
    {
        public override async Task StartAsync(CancellationToken cancellationToken)
        {
            await Task.Delay(500, cancellationToken);
            ending();
        }
    }
}
