using Microsoft.Data.Sqlite;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite;

internal sealed class SqliteSiteStore(DataDirectory directory) : ISiteStore, IDeletedSites, IRevocationStore, IDisposable
{
    public const string FileName = "sites.db";

    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE sites (
            id       TEXT PRIMARY KEY,
            revision INTEGER NOT NULL,
            settings TEXT NOT NULL
        ) STRICT;
        CREATE TABLE boundaries (
            site       TEXT NOT NULL REFERENCES sites ON DELETE CASCADE,
            position   INTEGER NOT NULL,
            definition TEXT NOT NULL,
            PRIMARY KEY (site, position)
        ) STRICT;
        """,
        "CREATE TABLE deleted_sites (id TEXT PRIMARY KEY) STRICT",
        """
        CREATE TABLE revocations (
            key      TEXT PRIMARY KEY,
            at_ms    INTEGER NOT NULL,
            until_ms INTEGER NOT NULL
        ) STRICT, WITHOUT ROWID;
        CREATE INDEX revocations_by_end ON revocations (until_ms);
        """,
    ];

    private readonly SqliteDatabase _database = new(directory.PathOf(FileName), Migrations);

    public Task OpenAsync(CancellationToken cancellationToken) => Task.Run(_database.Open, cancellationToken);

    public Task<IReadOnlyList<StoredSite>> LoadAsync(CancellationToken cancellationToken) =>
        _database.ReadAsync<IReadOnlyList<StoredSite>>(connection =>
        {
            var definitions = connection
                .Query(
                    "SELECT site, definition FROM boundaries ORDER BY site, position",
                    row => (Site: row.GetString(0), Json: row.GetString(1)))
                .ToLookup(row => row.Site, row => row.Json);
            return connection.Query(
                "SELECT id, revision, settings FROM sites",
                row => StoredSite.Parse(row.GetString(0), row.GetInt64(1), row.GetString(2), definitions[row.GetString(0)]));
        });

    public Task<bool> TrySaveAsync(StoredSite site) => _database.WriteAsync(connection =>
    {
        if (!TryAdvance(connection, site))
            return false;
        connection.Execute("DELETE FROM boundaries WHERE site = $1", site.Id);
        foreach (var (position, boundary) in site.Boundaries.Index())
            connection.Execute("INSERT INTO boundaries VALUES ($1, $2, $3)", site.Id, position, BoundaryJson.ToText(boundary));
        return true;
    });

    public Task<bool> TryDeleteAsync(StoredSite site) => _database.WriteAsync(connection =>
        connection.Execute("DELETE FROM sites WHERE id = $1 AND revision = $2", site.Id, site.Revision) > 0
        && connection.Execute("REPLACE INTO deleted_sites VALUES ($1)", site.Id) > 0);

    public Task<List<string>> ListDeletedAsync() =>
        _database.ReadAsync(connection => connection.Query("SELECT id FROM deleted_sites", row => row.GetString(0)));

    public Task ForgetDeletedAsync(string site) =>
        _database.WriteAsync(connection => connection.Execute("DELETE FROM deleted_sites WHERE id = $1", site));

    public Task SaveAsync(IReadOnlyList<Revocation> revocations, DateTimeOffset now) => _database.WriteAsync(connection =>
        connection.Execute("DELETE FROM revocations WHERE until_ms < $1", now.ToUnixTimeMilliseconds())
        + revocations.Sum(one => connection.Execute(
            "REPLACE INTO revocations VALUES ($1, $2, $3)", one.Key, one.At.ToUnixTimeMilliseconds(), one.Until.ToUnixTimeMilliseconds())));

    public Task<List<Revocation>> LoadSinceAsync(DateTimeOffset madeSince) => _database.ReadAsync(connection => connection.Query(
        "SELECT key, at_ms, until_ms FROM revocations WHERE at_ms >= $1",
        row => Revocation.Stored(row.GetString(0), row.GetInt64(1), row.GetInt64(2)),
        madeSince.ToUnixTimeMilliseconds()));

    public Task PingAsync(CancellationToken cancellationToken) =>
        _database.ReadAsync(connection => connection.Execute("SELECT count(*) FROM sites"));

    public void Dispose() => _database.Dispose();

    private static bool TryAdvance(SqliteConnection connection, StoredSite site) => connection.Execute(
        site.Revision == 1
            ? "INSERT INTO sites VALUES ($1, $2, $3) ON CONFLICT DO NOTHING"
            : "UPDATE sites SET revision = $2, settings = $3 WHERE id = $1 AND revision = $2 - 1",
        site.Id, site.Revision, site.SettingsJson) == 1;
}
