using System.Text;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Analytics;

internal sealed class PostgresAnalyticsStore(PostgresDatabase database) : IAnalyticsStore
{
    private const int ErasedAtOnce = 10_000;

    // Terms go last, so that no report meets a tally without its term.
    private static readonly string[] Erasures =
        [Erasure("tallies", "day"), Erasure("views", "day"), Erasure("left_out", "day"), Erasure("terms", "last_day")];

    public Task OpenAsync(CancellationToken cancellationToken) => database.OpenAsync(cancellationToken);

    public Task WriteAsync(Action<IAnalyticsTransaction> write) =>
        database.InTurnAsync(Turn.Analytics, connection => write(new PostgresAnalyticsTransaction(connection)));

    public Task ScanAsync(TallyScan scan, Action<TallyKey, Tally> visit, CancellationToken cancellationToken) =>
        database.UseAsync(async connection =>
        {
            // Days are listed, since the index narrows by kind and path only after an equality.
            DateOnly[] days =
                [.. Enumerable.Range(scan.From.DayNumber, Math.Max(0, scan.To.DayNumber - scan.From.DayNumber + 1))
                    .Select(DateOnly.FromDayNumber)];
            await using var command = connection.Command(
                $"""
                SELECT kind, day, path, x, y, term, count, first, second FROM viewporthub.tallies
                WHERE site = $1 AND day = ANY ($2) AND kind = ANY ($3) AND path {(scan.Paths is null ? "<> ALL" : "= ANY")} ($4)
                """,
                scan.Site, days, scan.Kinds.Select(kind => (int)kind).ToArray(), scan.Paths?.ToArray() ?? [TallyKey.AllPaths]);
            await using var row = await command.ExecuteReaderAsync(cancellationToken);
            while (await row.ReadAsync(cancellationToken))
            {
                visit(
                    new(
                        (TallyKind)row.GetInt32(0), row.GetFieldValue<DateOnly>(1), row.GetInt64(2),
                        row.GetDouble(3), row.GetDouble(4), row.GetInt64(5)),
                    new(row.GetInt64(6), row.GetInt64(7), row.GetInt64(8)));
            }

            return true;
        }, cancellationToken);

    public async Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since) =>
        (await database.UseAsync(connection => connection.QueryAsync(
            "SELECT id, text FROM viewporthub.terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
            row => (row.GetInt64(0), Encoding.UTF8.GetString(row.GetFieldValue<byte[]>(1))), site, (int)kind, since))).ToDictionary();

    public async Task<IReadOnlyList<string>> ListSitesAsync() => await database.UseAsync(connection =>
        connection.QueryAsync("SELECT site FROM viewporthub.terms UNION SELECT site FROM viewporthub.left_out", row => row.GetString(0)));

    public Task<bool> EraseSomeAsync(string site, DateOnly before) => database.WriteAsync(async connection =>
    {
        await connection.TakeAsync(Turn.Analytics);
        foreach (var sql in Erasures)
        {
            if (await connection.ExecuteAsync(sql, site, before, ErasedAtOnce) > 0)
                return true;
        }

        return false;
    });

    private static string Erasure(string table, string day) =>
        $"DELETE FROM viewporthub.{table} "
        + $"WHERE ctid = ANY (ARRAY(SELECT ctid FROM viewporthub.{table} WHERE site = $1 AND {day} < $2 LIMIT $3))";
}
