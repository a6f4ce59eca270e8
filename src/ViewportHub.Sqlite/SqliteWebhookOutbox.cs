using Microsoft.Data.Sqlite;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite;

/// <summary>A file of its own, so that a busy webhook never holds the lock that an edit of a site needs.</summary>
internal sealed class SqliteWebhookOutbox(DataDirectory directory, TimeProvider time) : IWebhookOutbox, IDisposable
{
    public const string FileName = "webhooks.db";

    // A batch is the first `size` of its webhook's events. `due` is when its lease or its delay ends, in Unix milliseconds.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE webhooks (
            name  TEXT PRIMARY KEY,
            bytes INTEGER NOT NULL
        ) STRICT;
        CREATE TABLE events (
            position INTEGER PRIMARY KEY,
            webhook  TEXT NOT NULL REFERENCES webhooks ON DELETE CASCADE,
            json     BLOB NOT NULL
        ) STRICT;
        CREATE INDEX events_in_order ON events (webhook, position);
        CREATE TABLE batches (
            webhook TEXT PRIMARY KEY REFERENCES webhooks ON DELETE CASCADE,
            id      TEXT NOT NULL,
            size    INTEGER NOT NULL,
            attempt INTEGER NOT NULL,
            due     INTEGER NOT NULL
        ) STRICT;
        """,
    ];

    private readonly SqliteDatabase _database = new(directory.PathOf(FileName), Migrations);

    public Task OpenAsync(CancellationToken cancellationToken) => Task.Run(_database.Open, cancellationToken);

    public Task<int> AddAsync(string webhook, IReadOnlyList<byte[]> events, long maxBytes) => _database.WriteAsync(connection =>
    {
        var used = connection.Query("SELECT bytes FROM webhooks WHERE name = $1", row => row.GetInt64(0), webhook).SingleOrDefault();
        var taken = new BatchSize(events.Count, maxBytes - used).Take(events);
        AddBytes(connection, webhook, WebhookBatch.BytesOf(taken));
        foreach (var json in taken)
            connection.Execute("INSERT INTO events (webhook, json) VALUES ($1, $2)", webhook, json);
        return taken.Count;
    });

    public Task<WebhookBatch?> ClaimAsync(string webhook, BatchSize size, TimeSpan lease) => _database.WriteAsync(connection =>
    {
        var current = connection.Query(
            "SELECT id, size, attempt, due FROM batches WHERE webhook = $1",
            row => new { Id = row.GetString(0), Size = row.GetInt32(1), Attempt = row.GetInt32(2), Due = row.GetInt64(3) },
            webhook).SingleOrDefault();
        if (current?.Due > After(TimeSpan.Zero))
            return null;

        var batch = current is null
            ? new WebhookBatch(webhook, WebhookBatch.NewId(), 1, size.TakeAtLeastOne(Oldest(connection, webhook, size.MaxEvents)))
            : new WebhookBatch(webhook, current.Id, current.Attempt + 1, Oldest(connection, webhook, current.Size));
        if (batch.Events.Count == 0)
            return null;
        connection.Execute(
            "REPLACE INTO batches VALUES ($1, $2, $3, $4, $5)", webhook, batch.Id, batch.Events.Count, batch.Attempt, After(lease));
        return batch;
    });

    public Task RemoveAsync(WebhookBatch batch) => _database.WriteAsync(connection =>
    {
        if (connection.Execute("DELETE FROM batches WHERE id = $1 AND attempt = $2", batch.Id, batch.Attempt) == 0)
            return 0;
        AddBytes(connection, batch.Webhook, -WebhookBatch.BytesOf(batch.Events));
        return connection.Execute(
            "DELETE FROM events WHERE position IN (SELECT position FROM events WHERE webhook = $1 ORDER BY position LIMIT $2)",
            batch.Webhook, batch.Events.Count);
    });

    public Task PostponeAsync(WebhookBatch batch, TimeSpan delay) => _database.WriteAsync(connection =>
        connection.Execute("UPDATE batches SET due = $3 WHERE id = $1 AND attempt = $2", batch.Id, batch.Attempt, After(delay)));

    public Task<IReadOnlyDictionary<string, long>> BacklogAsync() => _database.ReadAsync<IReadOnlyDictionary<string, long>>(connection =>
        connection.Query("SELECT name, bytes FROM webhooks WHERE bytes > 0", row => (row.GetString(0), row.GetInt64(1))).ToDictionary());

    public void Dispose() => _database.Dispose();

    private static List<byte[]> Oldest(SqliteConnection connection, string webhook, int count) =>
        connection.Query(
            "SELECT json FROM events WHERE webhook = $1 ORDER BY position LIMIT $2", row => row.GetFieldValue<byte[]>(0), webhook, count);

    private static void AddBytes(SqliteConnection connection, string webhook, long bytes) =>
        connection.Execute("INSERT INTO webhooks VALUES ($1, $2) ON CONFLICT DO UPDATE SET bytes = bytes + $2", webhook, bytes);

    private long After(TimeSpan delay) => (time.GetUtcNow() + delay).ToUnixTimeMilliseconds();
}
