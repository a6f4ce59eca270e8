using System.Text.Json;
using Microsoft.Data.Sqlite;
using ViewportHub.Analytics.Storage;
using ViewportHub.Core.Json;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite.Analytics;

/// <param name="database">For reading.</param>
/// <param name="changeAsync">Runs a write in the queue of all the file's writes.</param>
internal sealed class SqlitePackStore(SqliteDatabase database, Func<Func<SqliteConnection, bool>, Task<bool>> changeAsync) : IPackStore
{
    public Task<List<(string Site, DateOnly Day)>> ListUnpackedAsync(DateOnly before, int minViews) =>
        database.ReadAsync(connection => connection.Query(
            """
            SELECT site, day FROM usage WHERE day < $1 AND (site, day) NOT IN (SELECT site, day FROM packs WHERE is_finished)
            GROUP BY site, day HAVING sum(views) >= $2 ORDER BY day DESC
            """,
            row => (row.GetString(0), DateOnly.FromDayNumber(row.GetInt32(1))), before.DayNumber, minViews));

    public Task<bool> TryBeginAsync(Pack pack, long abandonedBelow) => changeAsync(connection =>
    {
        const string Begin = """
            INSERT INTO packs VALUES ($1, $2, $3, FALSE, $5)
            ON CONFLICT DO UPDATE SET id = $3, columns = $5 WHERE NOT is_finished AND id < $4
            """;
        if (connection.Execute(Begin, pack.Site, pack.Day.DayNumber, pack.Id, abandonedBelow, pack.Columns) == 0)
            return false;
        connection.Execute("DELETE FROM pack_columns WHERE site = $1 AND day = $2", pack.Site, pack.Day.DayNumber);
        return true;
    });

    public Task AddChunkAsync(Pack pack, int chunk, byte[][] columns) => changeAsync(connection =>
    {
        using var add = new SqliteStatement(connection, """
            INSERT INTO pack_columns SELECT site, day, id, ?4, ?5, ?6 FROM packs WHERE site = ?1 AND day = ?2 AND id = ?3
            """);
        foreach (var (index, column) in columns.Index())
            add.With(pack.Site).With(pack.Day.DayNumber).With(pack.Id).With(chunk).With(index).With(column).Run();
        return true;
    });

    public Task FinishAsync(Pack pack, long bytes) => changeAsync(connection => connection.Execute(
        "UPDATE packs SET is_finished = TRUE WHERE site = $1 AND day = $2 AND id = $3", pack.Site, pack.Day.DayNumber, pack.Id) > 0);

    public Task<List<Pack>> ListFinishedAsync(string site, DateOnly from, DateOnly to) => database.ReadAsync(connection => connection.Query(
        "SELECT day, id, columns FROM packs WHERE site = $1 AND day BETWEEN $2 AND $3 AND is_finished",
        row => new Pack(site, DateOnly.FromDayNumber(row.GetInt32(0)), row.GetInt64(1)) { Columns = row.GetInt32(2) },
        site, from.DayNumber, to.DayNumber));

    public void Read(Pack pack, long[] columns, Action<IRowReader> visit) => database.Read(connection =>
    {
        // The plus keeps the planner to the index's order, so that nothing is sorted.
        using var rows = new SqliteStatement(connection, """
            SELECT chunk, bytes FROM pack_columns
            WHERE site = ?1 AND day = ?2 AND pack = ?3 AND +position IN (SELECT value FROM json_each(?4)) ORDER BY chunk, position
            """);
        rows.With(pack.Site).With(pack.Day.DayNumber).With(pack.Id).With(JsonSerializer.Serialize(columns, PlainJson.Default.Int64Array));
        while (rows.Read())
            visit(rows);
        return true;
    });
}
