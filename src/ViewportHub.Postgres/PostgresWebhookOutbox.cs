using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres;

/// <summary>
/// A batch is the first <c>size</c> of its webhook's events. Whoever adds, claims or removes first locks the webhook's row, so
/// positions are given out in the order of the commits, and no event can slip in before a batch that was made already.
/// </summary>
internal sealed class PostgresWebhookOutbox(PostgresDatabase database) : IWebhookOutbox
{
    public Task OpenAsync(CancellationToken cancellationToken) => database.OpenAsync(cancellationToken);

    public Task<int> AddAsync(string webhook, IReadOnlyList<byte[]> events, long maxBytes) => database.WriteAsync(async connection =>
    {
        var taken = new BatchSize(events.Count, maxBytes - await LockAsync(connection, webhook)).Take(events);
        await connection.ExecuteAsync(
            "UPDATE viewporthub.webhooks SET bytes = bytes + $2 WHERE name = $1", webhook, WebhookBatch.BytesOf(taken));
        return await connection.ExecuteAsync(
            "INSERT INTO viewporthub.webhook_events (webhook, json) "
            + "SELECT $1, json FROM unnest($2) WITH ORDINALITY AS given (json, place) ORDER BY place",
            webhook, taken);
    });

    public Task<WebhookBatch?> ClaimAsync(string webhook, BatchSize size, TimeSpan lease) => database.WriteAsync(async connection =>
    {
        await LockAsync(connection, webhook);
        var current = (await connection.QueryAsync(
            "SELECT id, size, attempt, due <= clock_timestamp() FROM viewporthub.webhook_batches WHERE webhook = $1 FOR UPDATE",
            row => new { Id = row.GetString(0), Size = row.GetInt32(1), Attempt = row.GetInt32(2), IsDue = row.GetBoolean(3) },
            webhook)).SingleOrDefault();
        if (current is { IsDue: false })
            return null;

        var oldest = await connection.QueryAsync(
            "SELECT json FROM viewporthub.webhook_events WHERE webhook = $1 ORDER BY position LIMIT $2",
            row => row.GetFieldValue<byte[]>(0), webhook, current?.Size ?? size.MaxEvents);
        if (oldest.Count == 0)
            return null;

        var batch = current is null
            ? new WebhookBatch(webhook, WebhookBatch.NewId(), 1, size.TakeAtLeastOne(oldest))
            : new WebhookBatch(webhook, current.Id, current.Attempt + 1, oldest);
        await connection.ExecuteAsync(
            """
            INSERT INTO viewporthub.webhook_batches VALUES ($1, $2, $3, $4, clock_timestamp() + $5)
            ON CONFLICT (webhook) DO UPDATE SET attempt = excluded.attempt, due = excluded.due
            """,
            webhook, batch.Id, batch.Events.Count, batch.Attempt, lease);
        return batch;
    });

    public Task RemoveAsync(WebhookBatch batch) => database.WriteAsync(async connection =>
    {
        await LockAsync(connection, batch.Webhook);
        if (await connection.ExecuteAsync(
            "DELETE FROM viewporthub.webhook_batches WHERE id = $1 AND attempt = $2", batch.Id, batch.Attempt) == 0)
        {
            return 0;
        }

        return await connection.ExecuteAsync(
            """
            WITH delivered AS (
                DELETE FROM viewporthub.webhook_events WHERE webhook = $1
                AND position = ANY (ARRAY(SELECT position FROM viewporthub.webhook_events WHERE webhook = $1 ORDER BY position LIMIT $2))
                RETURNING length(json) AS bytes)
            UPDATE viewporthub.webhooks SET bytes = bytes - (SELECT sum(delivered.bytes) FROM delivered) WHERE name = $1
            """,
            batch.Webhook, batch.Events.Count);
    });

    public Task PostponeAsync(WebhookBatch batch, TimeSpan delay) => database.UseAsync(connection => connection.ExecuteAsync(
        "UPDATE viewporthub.webhook_batches SET due = clock_timestamp() + $3 WHERE id = $1 AND attempt = $2",
        batch.Id, batch.Attempt, delay));

    public Task<IReadOnlyDictionary<string, long>> BacklogAsync() =>
        database.UseAsync<IReadOnlyDictionary<string, long>>(async connection =>
            (await connection.QueryAsync(
                "SELECT name, bytes FROM viewporthub.webhooks WHERE bytes > 0",
                row => (row.GetString(0), row.GetInt64(1)))).ToDictionary());

    /// <summary>Gives the bytes that wait. It makes the row if need be, since one that is not there locks nobody out.</summary>
    private static async Task<long> LockAsync(NpgsqlConnection connection, string webhook)
    {
        await connection.ExecuteAsync("INSERT INTO viewporthub.webhooks VALUES ($1, 0) ON CONFLICT DO NOTHING", webhook);
        return (await connection.QueryAsync(
            "SELECT bytes FROM viewporthub.webhooks WHERE name = $1 FOR UPDATE", row => row.GetInt64(0), webhook)).Single();
    }
}
