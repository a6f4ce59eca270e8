using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Core.Json;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite.Analytics;

/// <summary>It has a file of its own, so that a locked or full one never holds up a change of boundaries.</summary>
internal sealed class SqliteAnalyticsStore(DataDirectory directory, ILoggerFactory loggers) : IAnalyticsStore, IDisposable
{
    public const string FileName = "analytics.db";

    // Packs go first, since they are copies. Terms and usage go last: no report may meet a view without its terms, and a site is
    // listed by those two.
    private static readonly string[] Erasures =
    [
        Erasure("packs"), Erasure("pack_columns", rows: 100), Erasure("revised_views"), Erasure("views"),
        Erasure("left_out", key: "site, key"), Erasure("terms", day: "last_day"), Erasure("usage", key: "site, day, writer"),
    ];

    private readonly SqliteDatabase _database =
        new(directory.PathOf(FileName), SqliteAnalyticsSchema.Migrations, loggers.CreateLogger("ViewportHub.SqliteDatabase"));

    // SQLite lets waiting writers poll, so one that erases step after step would starve the others.
    private readonly SemaphoreSlim _writing = new(1);

    public IPackStore Packs => new SqlitePackStore(_database, ChangeAsync);

    public Task OpenAsync(CancellationToken cancellationToken) => Task.Run(_database.Open, cancellationToken);

    public Task WriteAsync(Action<IAnalyticsTransaction> write) => ChangeAsync(connection =>
    {
        connection.Execute("PRAGMA cache_size = -16384");
        write(new SqliteAnalyticsTransaction(connection));
        return true;
    });

    public void Scan(ViewScan scan, Action<PageView> visit) => _database.Read(connection =>
    {
        var source = scan.OnlyRevised ? "revised_views CROSS JOIN views USING (site, day, key)" : "views INDEXED BY views_by_day";
        using var rows = new SqliteStatement(connection, $"""
            SELECT {ViewColumns.Of(scan.Fields)} FROM {source} WHERE site = ?1 AND day BETWEEN ?2 AND ?3
            {(scan.Paths is null ? "" : "AND path IN (SELECT value FROM json_each(?4))")}
            """);
        rows.With(scan.Site).With(scan.From.DayNumber).With(scan.To.DayNumber);
        if (scan.Paths is not null)
            rows.With(JsonSerializer.Serialize(scan.Paths, PlainJson.Default.Int64Array));
        while (rows.Read())
            visit(ViewColumns.Read(rows, scan.Site, scan.Fields));
        return true;
    });

    public Task<Dictionary<Guid, long>> ReadWriterClocksAsync() => _database.ReadAsync(connection => connection
        .Query("SELECT id, clock FROM writers WHERE clock NOT NULL", row => (Guid.Parse(row.GetString(0)), row.GetInt64(1)))
        .ToDictionary());

    public Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since) =>
        _database.ReadAsync(connection => connection
            .Query(
                "SELECT id, text FROM terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
                row => (row.GetInt64(0), row.GetString(1)), site, (int)kind, since.DayNumber)
            .ToDictionary());

    public Task<Usage> ReadUsageAsync(string site, DateOnly from, DateOnly to) => _database.ReadAsync(connection => connection
        .Query(
            "SELECT views, bytes, lost, over_budget, store_full FROM usage WHERE site = $1 AND day BETWEEN $2 AND $3",
            row => new Usage(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.GetInt64(4)),
            site, from.DayNumber, to.DayNumber)
        .Aggregate(default(Usage), (sum, usage) => sum + usage));

    public Task<Dictionary<LeftOutReason, long>> CountLeftOutAsync(string site, DateOnly from, DateOnly to) =>
        _database.ReadAsync(connection => connection
            .Query(
                // Grouped as the index is, which needs no sorting.
                "SELECT reason, count(*) FROM left_out WHERE site = $1 AND day BETWEEN $2 AND $3 GROUP BY day, reason",
                row => (Reason: (LeftOutReason)row.GetInt32(0), Views: row.GetInt64(1)), site, from.DayNumber, to.DayNumber)
            .AggregateBy(day => day.Reason, 0L, (sum, day) => sum + day.Views)
            .ToDictionary());

    public Task<long> MeasureBytesAsync() => _database.ReadAsync(connection => connection.Query(
        "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
        row => row.GetInt64(0))[0]);

    public Task<IReadOnlyList<string>> ListSitesAsync() => _database.ReadAsync<IReadOnlyList<string>>(connection =>
        connection.Query("SELECT site FROM terms UNION SELECT site FROM usage", row => row.GetString(0)));

    public Task<bool> EraseSomeAsync(string site, DateOnly before) =>
        ChangeAsync(connection => Erasures.Any(sql => connection.Execute(sql, site, before.DayNumber) > 0));

    public Task ForgetWritersAsync(DateOnly before) =>
        ChangeAsync(connection => connection.Execute("DELETE FROM writers WHERE last_day < $1", before.DayNumber) > 0);

    public void Dispose()
    {
        _database.Dispose();
        _writing.Dispose();
    }

    private static string Erasure(string table, string key = "rowid", string day = "day", int rows = 2_000) =>
        $"DELETE FROM {table} WHERE ({key}) IN (SELECT {key} FROM {table} WHERE site = $1 AND {day} < $2 LIMIT {rows})";

    private async Task<bool> ChangeAsync(Func<SqliteConnection, bool> write)
    {
        await _writing.WaitAsync();
        try
        {
            return await _database.WriteAsync(write);
        }
        finally
        {
            _writing.Release();
        }
    }
}
