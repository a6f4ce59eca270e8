using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Options;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

/// <summary>What every outbox must do. A store has its own clock, so here a lease or a delay is either nothing or an hour.</summary>
public abstract class WebhookOutboxContract
{
    private static readonly TimeSpan Long = TimeSpan.FromHours(1);
    private static readonly BatchSize Two = new(2, 1000);

    /// <summary>Each call stands for another node on the same store.</summary>
    private protected abstract IWebhookOutbox Connect();

    [Fact]
    public async Task Events_leave_in_order_in_batches_bounded_by_count_and_bytes()
    {
        var outbox = await OpenAsync("a", "b", "c", "dddd", "größe\0😀", "f");

        List<WebhookBatch> batches = [];
        while (await outbox.ClaimAsync("hook", new(2, 4), Long) is { } batch)
        {
            batches.Add(batch);
            await outbox.RemoveAsync(batch);
        }

        Assert.Equal(["a b", "c", "dddd", "größe\0😀", "f"], batches.Select(Describe));
        Assert.Distinct(batches.Select(batch => batch.Id));
        Assert.Empty(await outbox.BacklogAsync());
    }

    [Fact]
    public async Task A_batch_keeps_its_id_and_events_until_it_is_removed()
    {
        var outbox = await OpenAsync("a");
        var first = (await outbox.ClaimAsync("hook", Two, Long))!;
        await outbox.AddAsync("hook", Events("b"), 1000);
        await outbox.PostponeAsync(first, TimeSpan.Zero);

        var second = (await (await OpenAsync()).ClaimAsync("hook", Two, Long))!;

        Assert.Equal((1, first.Id, 2, "a"), (first.Attempt, second.Id, second.Attempt, Describe(second)));
    }

    [Fact]
    public async Task Nothing_passes_a_batch_that_is_leased_or_postponed()
    {
        var outbox = await OpenAsync("a", "b", "c");
        await outbox.PostponeAsync((await outbox.ClaimAsync("hook", Two, TimeSpan.Zero))!, Long);
        await outbox.AddAsync("other", Events("x", "y", "z"), 1000);

        Assert.Null(await outbox.ClaimAsync("hook", Two, Long));
        Assert.Equal("x y", Describe(await outbox.ClaimAsync("other", Two, Long)));
        Assert.Null(await outbox.ClaimAsync("other", Two, Long));
        Assert.Null(await outbox.ClaimAsync("unknown", Two, Long));
    }

    [Fact]
    public async Task A_lease_that_ran_out_is_taken_over_and_its_late_holder_changes_nothing()
    {
        var (slow, other) = (await OpenAsync("a", "b", "c"), await OpenAsync());
        var expired = (await slow.ClaimAsync("hook", Two, TimeSpan.Zero))!;
        var current = (await other.ClaimAsync("hook", Two, Long))!;

        await slow.PostponeAsync(expired, TimeSpan.Zero);
        await slow.RemoveAsync(expired);
        Assert.Null(await slow.ClaimAsync("hook", Two, Long));

        await other.RemoveAsync(current);
        await other.RemoveAsync(current);
        Assert.Equal("c", Describe(await slow.ClaimAsync("hook", Two, Long)));
    }

    [Fact]
    public async Task Of_nodes_that_race_for_a_batch_one_gets_it()
    {
        IWebhookOutbox[] nodes = [await OpenAsync("a", "b", "c"), await OpenAsync(), await OpenAsync(), await OpenAsync()];

        foreach (var attempt in new[] { 1, 2, 3 })
        {
            var claims = await Task.WhenAll(nodes.Select(node => Task.Run(() => node.ClaimAsync("hook", Two, Long))));
            var winner = Assert.Single(claims.OfType<WebhookBatch>());
            Assert.Equal(attempt, winner.Attempt);
            await nodes[0].PostponeAsync(winner, TimeSpan.Zero);
        }
    }

    [Fact]
    public async Task A_full_outbox_keeps_the_oldest_and_has_room_again_after_a_delivery()
    {
        var outbox = await OpenAsync();

        Assert.Equal(2, await outbox.AddAsync("hook", Events("aa", "bb", "cc", "d"), 5));
        Assert.Equal(0, await outbox.AddAsync("hook", Events("e"), 3));
        Assert.Equal(1, await outbox.AddAsync("other", Events("xxxxx"), 5));
        Assert.Equal(new Dictionary<string, long> { ["hook"] = 4, ["other"] = 5 }, await outbox.BacklogAsync());

        await outbox.RemoveAsync((await outbox.ClaimAsync("hook", Two, Long))!);
        Assert.Equal(1, await outbox.AddAsync("hook", Events("fffff"), 5));
        Assert.Equal("xxxxx", Describe(await outbox.ClaimAsync("other", Two, Long)));
    }

    [Fact]
    public async Task Nodes_that_add_at_once_stay_within_the_bound()
    {
        IWebhookOutbox[] nodes = [await OpenAsync(), await OpenAsync(), await OpenAsync(), await OpenAsync()];

        var taken = await Task.WhenAll(nodes.Select(node => Task.Run(() => node.AddAsync("hook", Events("a", "b", "c"), 7))));

        Assert.Equal((7, 7), (taken.Sum(), (await nodes[0].BacklogAsync())["hook"]));
    }

    private static byte[][] Events(params string[] texts) => [.. texts.Select(Encoding.UTF8.GetBytes)];

    private protected static string Describe(WebhookBatch? batch) => string.Join(' ', batch!.Events.Select(Encoding.UTF8.GetString));

    private async Task<IWebhookOutbox> OpenAsync(params string[] events)
    {
        var outbox = Connect();
        await outbox.OpenAsync(default);
        await outbox.AddAsync("hook", Events(events), 1000);
        return outbox;
    }
}

public sealed class MemoryWebhookOutboxTests : WebhookOutboxContract
{
    private readonly MemoryWebhookOutbox _outbox = new(TimeProvider.System);

    private protected override IWebhookOutbox Connect() => _outbox;
}

public sealed class SqliteWebhookOutboxTests : WebhookOutboxContract, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private SqliteWebhookOutbox? _last;

    [Fact]
    public async Task A_file_of_format_1_gives_its_batch_and_then_the_rest()
    {
        using (var file = new SqliteConnection($"Data Source={_folder[SqliteWebhookOutbox.FileName]};Pooling=false"))
        {
            file.Open();
            file.Execute("""
                CREATE TABLE webhooks (name TEXT PRIMARY KEY, bytes INTEGER NOT NULL) STRICT;
                CREATE TABLE events (
                    position INTEGER PRIMARY KEY, webhook TEXT NOT NULL REFERENCES webhooks ON DELETE CASCADE, json BLOB NOT NULL) STRICT;
                CREATE INDEX events_in_order ON events (webhook, position);
                CREATE TABLE batches (
                    webhook TEXT PRIMARY KEY REFERENCES webhooks ON DELETE CASCADE, id TEXT NOT NULL,
                    size INTEGER NOT NULL, attempt INTEGER NOT NULL, due INTEGER NOT NULL) STRICT;
                INSERT INTO webhooks VALUES ('crm', 2);
                INSERT INTO events VALUES (7, 'crm', X'31'), (8, 'crm', X'32');
                INSERT INTO batches VALUES ('crm', 'msg_old', 1, 4, 0);
                PRAGMA user_version = 1;
                """);
        }

        var outbox = Connect();
        await outbox.OpenAsync(default);

        var batch = (await outbox.ClaimAsync("crm", new(10, 10), TimeSpan.Zero))!;
        Assert.Equal(("msg_old", 5, "1"), (batch.Id, batch.Attempt, Describe(batch)));
        await outbox.RemoveAsync(batch);
        Assert.Equal("2", Describe(await outbox.ClaimAsync("crm", new(10, 10), TimeSpan.Zero)));
    }

    public void Dispose()
    {
        _last?.Dispose();
        _folder.Dispose();
    }

    private protected override IWebhookOutbox Connect() => _last = new(
        new(Options.Create(new ViewportHubOptions { DataDirectory = "." }), new HostingEnvironment { ContentRootPath = _folder.Path }),
        TimeProvider.System);
}
