using System.Text.Json;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Sites;

/// <summary>A site is one row, so one statement checks its version, changes it and tells the other nodes.</summary>
internal sealed class PostgresSiteStore(PostgresDatabase database) : ISiteStore, IDeletedSites
{
    public const string Channel = "viewporthub_sites";

    /// <summary>Shorter than a balancer waits for a probe, which must not fail only because the store hangs.</summary>
    private static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(2);

    private volatile Dictionary<string, StoredSite> _known = [];

    public bool IsShared => true;

    public Task OpenAsync(CancellationToken cancellationToken) => database.OpenAsync(cancellationToken);

    /// <summary>Nodes call it all the time, so it fetches and parses only the sites that have changed.</summary>
    public Task<IReadOnlyList<StoredSite>> LoadAsync(CancellationToken cancellationToken) =>
        database.UseAsync<IReadOnlyList<StoredSite>>(async connection =>
        {
            var known = _known;
            var sites = await connection.QueryAsync(
                """
                SELECT id, incarnation, revision, CASE WHEN known IS NULL THEN settings END, CASE WHEN known IS NULL THEN boundaries END
                FROM viewporthub.sites LEFT JOIN unnest($1, $2, $3) AS known (id, incarnation, revision) USING (id, incarnation, revision)
                """,
                row => row.IsDBNull(3) ? known[row.GetString(0)] : Read(row),
                known.Keys.ToArray(),
                known.Values.Select(site => site.Incarnation).ToArray(),
                known.Values.Select(site => site.Revision).ToArray());
            _known = sites.ToDictionary(site => site.Id);
            return sites;
        }, cancellationToken);

    public Task<bool> TrySaveAsync(StoredSite site) => TryChangeAsync(
        site.Revision == 1
            ? "INSERT INTO viewporthub.sites VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING"
            : "UPDATE viewporthub.sites SET revision = $3, settings = $4, boundaries = $5 "
                + "WHERE id = $1 AND incarnation = $2 AND revision = $3 - 1",
        site.Id, site.Incarnation, site.Revision, site.SettingsJson,
        site.Boundaries.Select(boundary => JsonSerializer.Serialize(boundary)).ToArray());

    public Task<bool> TryDeleteAsync(StoredSite site) => database.UseAsync(async connection => await connection.QueryAsync(
        $"""
        WITH changed AS (DELETE FROM viewporthub.sites WHERE id = $1 AND incarnation = $2 AND revision = $3 RETURNING id),
            noted AS (INSERT INTO viewporthub.deleted_sites SELECT id FROM changed ON CONFLICT DO NOTHING)
        SELECT pg_notify('{Channel}', '') FROM changed
        """,
        _ => true, site.Id, site.Incarnation, site.Revision) is [_]);

    public Task<List<string>> ListDeletedAsync() =>
        database.UseAsync(connection => connection.QueryAsync("SELECT id FROM viewporthub.deleted_sites", row => row.GetString(0)));

    public Task ForgetDeletedAsync(string site) =>
        database.UseAsync(connection => connection.ExecuteAsync("DELETE FROM viewporthub.deleted_sites WHERE id = $1", site));

    public async Task PingAsync(CancellationToken cancellationToken)
    {
        try
        {
            await database.UseAsync(connection => connection.ExecuteAsync("SELECT FROM viewporthub.format"), cancellationToken)
                .WaitAsync(PingTimeout, cancellationToken);
        }
        catch (TimeoutException)
        {
            throw new StoreUnavailableException(new TimeoutException("PostgreSQL does not answer."));
        }
    }

    private static StoredSite Read(NpgsqlDataReader row) =>
        StoredSite.Parse(row.GetString(0), row.GetInt64(2), row.GetString(3), row.GetFieldValue<string[]>(4)) with
        {
            Incarnation = row.GetGuid(1),
        };

    private Task<bool> TryChangeAsync(string change, params object[] values) => database.UseAsync(async connection =>
        await connection.QueryAsync(
            $"WITH changed AS ({change} RETURNING id) SELECT pg_notify('{Channel}', '') FROM changed", _ => true, values) is [_]);
}
