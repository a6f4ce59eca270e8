using ViewportHub.AspNetCore.Guards;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Sites;

internal sealed class PostgresRevocationStore(PostgresDatabase database) : IRevocationStore
{
    public Task SaveAsync(IReadOnlyList<Revocation> revocations, DateTimeOffset now) => database.UseAsync(async connection =>
    {
        await connection.ExecuteAsync("DELETE FROM viewporthub.revocations WHERE until_ms < $1", now.ToUnixTimeMilliseconds());
        return await connection.ExecuteAsync(
            $"""
            WITH saved AS (
                INSERT INTO viewporthub.revocations SELECT * FROM unnest($1, $2, $3) ORDER BY 1
                ON CONFLICT (key) DO UPDATE SET at_ms = excluded.at_ms, until_ms = excluded.until_ms
                WHERE revocations.at_ms < excluded.at_ms
            )
            SELECT pg_notify('{PostgresSiteStore.Channel}', '')
            """,
            revocations.Select(one => one.Key).ToArray(),
            revocations.Select(one => one.At.ToUnixTimeMilliseconds()).ToArray(),
            revocations.Select(one => one.Until.ToUnixTimeMilliseconds()).ToArray());
    });

    public Task<List<Revocation>> LoadSinceAsync(DateTimeOffset madeSince) => database.UseAsync(connection => connection.QueryAsync(
        "SELECT key, at_ms, until_ms FROM viewporthub.revocations WHERE at_ms >= $1",
        row => Revocation.Stored(row.GetString(0), row.GetInt64(1), row.GetInt64(2)),
        madeSince.ToUnixTimeMilliseconds()));
}
