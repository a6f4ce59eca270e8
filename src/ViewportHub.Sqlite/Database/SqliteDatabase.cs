using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Sqlite.Database;

/// <summary>
/// One database file. Its version is the number of <paramref name="migrations"/> that it has had, so those are only ever appended.
/// </summary>
internal sealed class SqliteDatabase(string path, IReadOnlyList<string> migrations, ILogger? logger = null) : IDisposable
{
    private const int LockTimeoutSeconds = 5;

    private readonly string _connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = path,
        DefaultTimeout = LockTimeoutSeconds,
        ForeignKeys = true,
    }.ToString();

    /// <summary>Creates or migrates the file, or throws <see cref="StartupException"/>.</summary>
    public void Open()
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (File.Exists(path))
                InspectWithoutWriting();
            Migrate();
        }
        catch (Exception exception) when (exception is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new StartupException(
                $"The database {path} cannot be opened: {exception.Message} Check ViewportHub:DataDirectory.", exception);
        }
    }

    /// <summary>Everything that <paramref name="read"/> sees is of one moment.</summary>
    public Task<T> ReadAsync<T>(Func<SqliteConnection, T> read) => InTransactionAsync(read, writes: false);

    /// <summary>The same on the caller's thread.</summary>
    public T Read<T>(Func<SqliteConnection, T> read) => InTransaction(read, writes: false);

    /// <summary>All or nothing, and on the disk when it completes.</summary>
    public Task<T> WriteAsync<T>(Func<SqliteConnection, T> write) => InTransactionAsync(write, writes: true);

    public void Dispose()
    {
        // Closing the last connection folds the write-ahead log into the file.
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
    }

    // SQLite blocks, so the caller's thread and any lock that it holds are kept out of it.
    private Task<T> InTransactionAsync<T>(Func<SqliteConnection, T> work, bool writes) => Task.Run(() => InTransaction(work, writes));

    private T InTransaction<T>(Func<SqliteConnection, T> work, bool writes)
    {
        try
        {
            using var connection = Connect();
            using var transaction = connection.BeginTransaction(deferred: !writes);
            var result = work(connection);
            transaction.Commit();
            return result;
        }
        catch (SqliteException exception)
        {
            throw new StoreUnavailableException(exception);
        }
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        connection.Open();
        connection.Execute("PRAGMA synchronous = FULL");
        return connection;
    }

    private void InspectWithoutWriting()
    {
        var readOnly = new SqliteConnectionStringBuilder(_connectionString) { Mode = SqliteOpenMode.ReadOnly, Pooling = false };
        using var connection = new SqliteConnection(readOnly.ToString());
        connection.Open();
        if (VersionOf(connection) == 0 && connection.Query("SELECT name FROM sqlite_schema", row => row.GetString(0)).Count > 0)
        {
            throw new StartupException(
                $"The database {path} was not made by ViewportHub, and is left as it is. Check ViewportHub:DataDirectory.");
        }
    }

    private void Migrate()
    {
        using var connection = Connect();
        connection.Execute("PRAGMA journal_mode = WAL");
        using var transaction = connection.BeginTransaction();
        var version = VersionOf(connection);
        if (version == migrations.Count)
            return;

        MigrationProgress.Run(path, version, migrations, statement => connection.Execute(statement), logger);
        connection.Execute(FormattableString.Invariant($"PRAGMA user_version = {migrations.Count}"));
        transaction.Commit();
    }

    private int VersionOf(SqliteConnection connection)
    {
        var version = connection.Query("PRAGMA user_version", row => row.GetInt32(0))[0];
        return version <= migrations.Count
            ? version
            : throw new StartupException(
                $"The database {path} has the format {version}, which is from a newer release; this one reads up to {migrations.Count}. "
                + "It is left as it is. Run the newer release, or restore a backup.");
    }
}
