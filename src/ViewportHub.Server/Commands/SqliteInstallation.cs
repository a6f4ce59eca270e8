using Microsoft.Data.Sqlite;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Analytics;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Server.Commands;

/// <summary>A data directory's files in today's format, locked so that nothing changes while they are read.</summary>
internal sealed class SqliteInstallation(string folder) : IDisposable
{
    // Boundaries go with their site. Packs stay behind, and are made again from the views.
    public static readonly MovedTable[] Tables =
    [
        new("sites", SqliteSiteStore.FileName, "sites",
            "id, revision, settings, "
            + "(SELECT json_group_array(definition ORDER BY position) FROM boundaries WHERE site = sites.id) AS boundaries"),
        new("deleted_sites", SqliteSiteStore.FileName, "deleted_sites"),
        new("revocations", SqliteSiteStore.FileName, "revocations"),
        new("webhooks", SqliteWebhookOutbox.FileName, "webhooks"),
        new("webhook_events", SqliteWebhookOutbox.FileName, "events", "webhook, json", "ORDER BY position"),
        new("webhook_batches", SqliteWebhookOutbox.FileName, "batches"),
        new("terms", SqliteAnalyticsStore.FileName, "terms", "site, kind, id, last_day, CAST(text AS BLOB) AS text"),
        new("views", SqliteAnalyticsStore.FileName, "views"),
        new("left_out", SqliteAnalyticsStore.FileName, "left_out"),
        new("usage", SqliteAnalyticsStore.FileName, "usage"),
        new("writers", SqliteAnalyticsStore.FileName, "writers"),
    ];

    private const int Busy = 5;

    private readonly Dictionary<string, SqliteConnection> _files = [];

    public string Folder => folder;

    public static async Task<SqliteInstallation> OpenAsync(IServiceProvider services)
    {
        var directory = services.GetRequiredService<DataDirectory>();
        if (!File.Exists(directory.PathOf(SqliteSiteStore.FileName)))
        {
            throw new StartupException(
                $"There is nothing to move: {directory.FullPath} has no {SqliteSiteStore.FileName}. Check ViewportHub:DataDirectory.");
        }

        using (var sites = ActivatorUtilities.CreateInstance<SqliteSiteStore>(services))
        using (var outbox = ActivatorUtilities.CreateInstance<SqliteWebhookOutbox>(services))
        using (var analytics = ActivatorUtilities.CreateInstance<SqliteAnalyticsStore>(services))
            await Task.WhenAll(sites.OpenAsync(default), outbox.OpenAsync(default), analytics.OpenAsync(default));

        var installation = new SqliteInstallation(directory.FullPath);
        try
        {
            foreach (var file in Tables.Select(table => table.File).Distinct())
                installation.Lock(file);
            return installation;
        }
        catch (SqliteException exception) when (exception.SqliteErrorCode == Busy)
        {
            installation.Dispose();
            throw new StartupException(
                $"Nothing was moved: another process has the files in {directory.FullPath} open. Stop the server first.", exception);
        }
    }

    public long Count(MovedTable table) => _files[table.File].Query($"SELECT count(*) FROM {table.Source}", row => row.GetInt64(0))[0];

    public SqliteDataReader Read(MovedTable table) =>
        new SqliteCommand($"SELECT {table.Columns} FROM {table.Source} {table.Order}", _files[table.File]).ExecuteReader();

    public void Dispose()
    {
        foreach (var connection in _files.Values)
            connection.Dispose();
    }

    private void Lock(string file)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Path.Join(folder, file), Pooling = false, DefaultTimeout = 1 };
        var connection = _files[file] = new(settings.ToString());
        connection.Open();
        // In this mode SQLite refuses even if the other process is idle.
        connection.Execute("PRAGMA locking_mode = EXCLUSIVE");
        connection.Execute("BEGIN EXCLUSIVE");
    }
}
