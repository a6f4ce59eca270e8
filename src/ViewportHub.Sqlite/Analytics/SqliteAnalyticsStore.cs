using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Options;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Core.Json;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite.Analytics;

/// <summary>It has a file of its own, so that a locked or full one never holds up a change of boundaries.</summary>
internal sealed class SqliteAnalyticsStore(DataDirectory directory, IOptions<ViewportHubOptions> options) : IAnalyticsStore, IDisposable
{
    public const string FileName = "analytics.db";

    private const int PagesPerMegabyte = 256;
    private const int ErasedAtOnce = 10_000;

    // Views are in the order of their coming, so that the open ones, which are written again and again, share few pages.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE views (
            site           TEXT NOT NULL,
            key            INTEGER NOT NULL,
            day            INTEGER NOT NULL,
            path           INTEGER NOT NULL,
            width          REAL NOT NULL,
            height         REAL NOT NULL,
            font_size      REAL NOT NULL,
            media          INTEGER NOT NULL,
            visible_ms     INTEGER NOT NULL,
            engaged_ms     INTEGER NOT NULL,
            depth          INTEGER,
            interactive_ms INTEGER,
            complete_ms    INTEGER,
            boundaries     BLOB NOT NULL,
            UNIQUE (site, key)
        ) STRICT;
        CREATE INDEX views_by_day ON views (site, day);
        CREATE TABLE terms (
            site     TEXT NOT NULL,
            kind     INTEGER NOT NULL,
            id       INTEGER NOT NULL,
            last_day INTEGER NOT NULL,
            text     TEXT NOT NULL,
            UNIQUE (site, kind, id)
        ) STRICT;
        CREATE INDEX terms_by_day ON terms (site, kind, last_day, id);
        CREATE TABLE tallies (
            site   TEXT NOT NULL,
            day    INTEGER NOT NULL,
            kind   INTEGER NOT NULL,
            path   INTEGER NOT NULL,
            x      REAL NOT NULL,
            y      REAL NOT NULL,
            term   INTEGER NOT NULL,
            count  INTEGER NOT NULL,
            first  INTEGER NOT NULL,
            second INTEGER NOT NULL,
            PRIMARY KEY (site, day, kind, path, x, y, term)
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE writers (
            id       TEXT PRIMARY KEY,
            batch    INTEGER NOT NULL,
            last_day INTEGER NOT NULL
        ) STRICT;
        """,
        """
        CREATE TABLE left_out (
            site   TEXT NOT NULL,
            key    INTEGER NOT NULL,
            day    INTEGER NOT NULL,
            reason INTEGER NOT NULL,
            PRIMARY KEY (site, key)
        ) STRICT, WITHOUT ROWID;
        CREATE INDEX left_out_by_day ON left_out (site, day);
        """,
    ];

    // Terms go last, so that no report meets a tally without its term.
    private static readonly string[] Erasures =
    [
        """
        DELETE FROM tallies WHERE (site, day, kind, path, x, y, term) IN
            (SELECT site, day, kind, path, x, y, term FROM tallies WHERE site = $1 AND day < $2 LIMIT $3)
        """,
        "DELETE FROM views WHERE rowid IN (SELECT rowid FROM views WHERE site = $1 AND day < $2 LIMIT $3)",
        "DELETE FROM left_out WHERE (site, key) IN (SELECT site, key FROM left_out WHERE site = $1 AND day < $2 LIMIT $3)",
        "DELETE FROM terms WHERE rowid IN (SELECT rowid FROM terms WHERE site = $1 AND last_day < $2 LIMIT $3)",
    ];

    private readonly SqliteDatabase _database = new(directory.PathOf(FileName), Migrations);

    // SQLite lets waiting writers poll, so one that erases step after step would starve the others.
    private readonly SemaphoreSlim _turn = new(1);

    public Task OpenAsync(CancellationToken cancellationToken) => Task.Run(_database.Open, cancellationToken);

    public Task WriteAsync(Action<IAnalyticsTransaction> write) => InTurnAsync(connection =>
    {
        var maxPages = Math.Min((long)options.Value.Analytics.MaxMegabytes * PagesPerMegabyte, int.MaxValue);
        connection.Execute(FormattableString.Invariant($"PRAGMA max_page_count = {maxPages}; PRAGMA cache_size = -16384"));
        write(new SqliteAnalyticsTransaction(connection));
        return true;
    });

    public Task ScanAsync(TallyScan scan, Action<TallyKey, Tally> visit, CancellationToken cancellationToken) =>
        _database.ReadAsync(connection =>
        {
            var paths = JsonSerializer.Serialize([.. scan.Paths ?? []], PlainJson.Default.Int64Array);
            using var rows = new SqliteStatement(connection, $"""
                SELECT path, x, y, term, count, first, second FROM tallies WHERE site = ?1 AND day = ?2 AND kind = ?3
                AND {(scan.Paths is null ? "path <> 0 AND ?4 NOT NULL" : "path IN (SELECT value FROM json_each(?4))")}
                """);
            for (var number = scan.From.DayNumber; number <= scan.To.DayNumber; number++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                var day = DateOnly.FromDayNumber(number);
                foreach (var kind in scan.Kinds)
                {
                    for (rows.With(scan.Site).With(number).With((int)kind).With(paths); rows.Read();)
                    {
                        visit(
                            new(kind, day, rows.Integer(0), rows.Real(1), rows.Real(2), rows.Integer(3)),
                            new(rows.Integer(4), rows.Integer(5), rows.Integer(6)));
                    }
                }
            }

            return true;
        });

    public Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since) =>
        _database.ReadAsync(connection => connection
            .Query(
                "SELECT id, text FROM terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
                row => (row.GetInt64(0), row.GetString(1)), site, (int)kind, since.DayNumber)
            .ToDictionary());

    public Task<IReadOnlyList<string>> ListSitesAsync() => _database.ReadAsync<IReadOnlyList<string>>(connection =>
        connection.Query("SELECT site FROM terms UNION SELECT site FROM left_out", row => row.GetString(0)));

    public Task<bool> EraseSomeAsync(string site, DateOnly before) =>
        InTurnAsync(connection => Erasures.Any(sql => connection.Execute(sql, site, before.DayNumber, ErasedAtOnce) > 0));

    public void Dispose()
    {
        _database.Dispose();
        _turn.Dispose();
    }

    private async Task<bool> InTurnAsync(Func<SqliteConnection, bool> write)
    {
        await _turn.WaitAsync();
        try
        {
            return await _database.WriteAsync(write);
        }
        finally
        {
            _turn.Release();
        }
    }
}
