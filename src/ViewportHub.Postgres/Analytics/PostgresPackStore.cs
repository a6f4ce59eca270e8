using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Analytics;

internal sealed class PostgresPackStore(PostgresDatabase database) : IPackStore
{
    /// <summary>An advisory lock that writers hold together. Beginning a past day's pack takes it alone, for a moment.</summary>
    public static long LockOf(string site, DateOnly day) => Term.Hash(FormattableString.Invariant($"pack {site} {day.DayNumber}"));

    public Task<List<(string Site, DateOnly Day)>> ListUnpackedAsync(DateOnly before, int minViews) =>
        database.UseAsync(connection => connection.QueryAsync(
            """
            SELECT site, day FROM viewporthub.usage LEFT JOIN viewporthub.packs USING (site, day) WHERE day < $1 AND is_finished IS NOT TRUE
            GROUP BY site, day HAVING sum(views) >= $2 ORDER BY day DESC
            """,
            row => (row.GetString(0), row.GetFieldValue<DateOnly>(1)), before, minViews));

    public async Task<bool> TryBeginAsync(Pack pack, long abandonedBelow)
    {
        var isBegun = await database.WriteAsync(async connection =>
        {
            // Writers of that day queue behind it, so it does not wait long for one that hangs.
            await connection.ExecuteAsync("SET LOCAL lock_timeout = '1s'");
            await connection.ExecuteAsync("SELECT pg_advisory_xact_lock($1)", LockOf(pack.Site, pack.Day));
            return await connection.ExecuteAsync(
                """
                INSERT INTO viewporthub.packs VALUES ($1, $2, $3, FALSE, $5)
                ON CONFLICT (site, day) DO UPDATE SET id = $3, columns = $5 WHERE NOT packs.is_finished AND packs.id < $4
                """,
                pack.Site, pack.Day, pack.Id, abandonedBelow, pack.Columns) == 1;
        });
        if (isBegun)
            await ExecuteAsync("DELETE FROM viewporthub.pack_columns WHERE site = $1 AND day = $2 AND pack <= $3", pack);
        return isBegun;
    }

    public Task AddChunkAsync(Pack pack, int chunk, byte[][] columns) => ExecuteAsync(
        """
        INSERT INTO viewporthub.pack_columns SELECT site, day, id, $4, position - 1, bytes
        FROM viewporthub.packs, unnest($5) WITH ORDINALITY AS columns (bytes, position) WHERE site = $1 AND day = $2 AND id = $3
        """,
        pack, chunk, columns);

    public Task FinishAsync(Pack pack, long bytes) => ExecuteAsync(
        """
        WITH finished AS (UPDATE viewporthub.packs SET is_finished = TRUE WHERE site = $1 AND day = $2 AND id = $3 RETURNING site, day)
        INSERT INTO viewporthub.usage SELECT site, day, gen_random_uuid(), 0, $4, 0, 0, 0 FROM finished
        """,
        pack, bytes);

    public Task<List<Pack>> ListFinishedAsync(string site, DateOnly from, DateOnly to) =>
        database.UseAsync(connection => connection.QueryAsync(
            "SELECT day, id, columns FROM viewporthub.packs WHERE site = $1 AND day BETWEEN $2 AND $3 AND is_finished",
            row => new Pack(site, row.GetFieldValue<DateOnly>(0), row.GetInt64(1)) { Columns = row.GetInt32(2) }, site, from, to));

    public void Read(Pack pack, long[] columns, Action<IRowReader> visit) => database.Use(connection =>
    {
        using var command = connection.Command(
            """
            SELECT chunk, bytes FROM viewporthub.pack_columns
            WHERE site = $1 AND day = $2 AND pack = $3 AND position = ANY ($4) ORDER BY chunk, position
            """,
            pack.Site, pack.Day, pack.Id, columns);
        PostgresRowReader.ReadAll(command, visit);
    });

    private Task<int> ExecuteAsync(string sql, Pack pack, params object[] more) =>
        database.UseAsync(connection => connection.ExecuteAsync(sql, [pack.Site, pack.Day, pack.Id, .. more]));
}
