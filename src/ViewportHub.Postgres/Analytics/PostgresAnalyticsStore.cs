using System.Text;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Analytics;

/// <summary>Writers lock only the rows that they change, and seldom have one in common.</summary>
internal sealed class PostgresAnalyticsStore(PostgresDatabase database) : IAnalyticsStore
{
    private const int MaxAttempts = 10;

    // Packs go first, since they are copies. Terms and usage go last: no report may meet a view without its terms, and a site is
    // listed by those two.
    private static readonly string[] Erasures =
    [
        Erasure("packs"), Erasure("pack_columns", rows: 100), Erasure("revised_views"), Erasure("views"),
        Erasure("left_out"), Erasure("terms", day: "last_day"), Erasure("usage"),
    ];

    public IPackStore Packs { get; } = new PostgresPackStore(database);

    public Task OpenAsync(CancellationToken cancellationToken) => database.OpenAsync(cancellationToken);

    public async Task WriteAsync(Action<IAnalyticsTransaction> write)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await database.WriteBlockingAsync(connection => write(new PostgresAnalyticsTransaction(connection)));
                return;
            }
            catch (Exception exception) when (IsConflict(exception))
            {
                if (attempt == MaxAttempts)
                    throw new StoreUnavailableException(new IOException("Other nodes keep writing the same views.", exception));
            }
        }
    }

    public void Scan(ViewScan scan, Action<PageView> visit) => database.Use(connection =>
    {
        // As a list, so that each is looked up by its key whatever the statistics say.
        var days = scan.OnlyRevised
            ? "key = ANY (ARRAY(SELECT key FROM viewporthub.revised_views WHERE site = $1 AND day BETWEEN $2 AND $3))"
            : "day BETWEEN $2 AND $3";
        using var command = connection.Command(
            $"""
            SELECT {ViewColumns.Of(scan.Fields)} FROM viewporthub.views
            WHERE site = $1 AND {days} {(scan.Paths is null ? "" : "AND path = ANY ($4)")}
            """,
            scan.Paths is null ? [scan.Site, scan.From, scan.To] : [scan.Site, scan.From, scan.To, scan.Paths]);
        PostgresRowReader.ReadAll(command, row => visit(ViewColumns.Read(row, scan.Site, scan.Fields)));
    });

    public async Task<Dictionary<Guid, long>> ReadWriterClocksAsync() => (await QueryAsync(
        "SELECT id, clock FROM viewporthub.writers WHERE clock IS NOT NULL", row => (row.GetGuid(0), row.GetInt64(1)))).ToDictionary();

    public async Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since) => (await QueryAsync(
        "SELECT id, text FROM viewporthub.terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
        row => (row.GetInt64(0), Encoding.UTF8.GetString(row.GetFieldValue<byte[]>(1))), site, (int)kind, since)).ToDictionary();

    public async Task<Usage> ReadUsageAsync(string site, DateOnly from, DateOnly to) => (await QueryAsync(
        "SELECT views, bytes, lost, over_budget, store_full FROM viewporthub.usage WHERE site = $1 AND day BETWEEN $2 AND $3",
        row => new Usage(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.GetInt64(4)), site, from, to))
        .Aggregate(default(Usage), (sum, usage) => sum + usage);

    public async Task<Dictionary<LeftOutReason, long>> CountLeftOutAsync(string site, DateOnly from, DateOnly to) => (await QueryAsync(
        "SELECT reason, count(*) FROM viewporthub.left_out WHERE site = $1 AND day BETWEEN $2 AND $3 GROUP BY reason",
        row => ((LeftOutReason)row.GetInt32(0), row.GetInt64(1)), site, from, to)).ToDictionary();

    // The tables' own size will not do, since it does not fall when rows are erased.
    public async Task<long> MeasureBytesAsync() =>
        (await QueryAsync("SELECT coalesce(sum(bytes), 0)::bigint FROM viewporthub.usage", row => row.GetInt64(0)))[0];

    public async Task<IReadOnlyList<string>> ListSitesAsync() =>
        await QueryAsync("SELECT site FROM viewporthub.terms UNION SELECT site FROM viewporthub.usage", row => row.GetString(0));

    public Task<bool> EraseSomeAsync(string site, DateOnly before) => database.UseAsync(async connection =>
    {
        foreach (var sql in Erasures)
        {
            if (await connection.ExecuteAsync(sql, site, before) > 0)
                return true;
        }

        return false;
    });

    public Task ForgetWritersAsync(DateOnly before) =>
        database.UseAsync(connection => connection.ExecuteAsync("DELETE FROM viewporthub.writers WHERE last_day < $1", before));

    // It passes over the rows that a writer or another node's erasure has, and so cannot deadlock with either.
    private static string Erasure(string table, string day = "day", int rows = 2_000) =>
        $"DELETE FROM viewporthub.{table} WHERE ctid = ANY "
        + $"(ARRAY(SELECT ctid FROM viewporthub.{table} WHERE site = $1 AND {day} < $2 LIMIT {rows} FOR UPDATE SKIP LOCKED))";

    private static bool IsConflict(Exception exception) =>
        exception.GetBaseException() is PostgresException
        {
            SqlState: PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.DeadlockDetected,
        };

    private Task<List<T>> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] values) =>
        database.UseAsync(connection => connection.QueryAsync(sql, read, values));
}
