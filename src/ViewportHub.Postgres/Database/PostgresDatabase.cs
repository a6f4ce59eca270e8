using System.Data;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Postgres.Database;

/// <summary>
/// The connections that a node's stores share. Whatever keeps them from working is thrown as <see cref="StoreUnavailableException"/>.
/// </summary>
internal sealed class PostgresDatabase : IDisposable
{
    // A node that freezes or is cut off in a transaction would otherwise keep its locks from the others until TCP gives up.
    private const string EndIfAbandoned = "SET LOCAL idle_in_transaction_session_timeout = '30s'";

    private readonly NpgsqlConnectionStringBuilder _settings;
    private readonly NpgsqlDataSource _source;
    private readonly Lazy<Task> _opened;
    private readonly ILogger? _logger;

    public PostgresDatabase(string connectionString, ILogger? logger = null)
    {
        _logger = logger;
        _settings = PostgresConnectionString.Parse(connectionString);
        try
        {
            _source = new NpgsqlDataSourceBuilder(_settings.ConnectionString) { Name = "ViewportHub" }.Build();
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new StartupException($"ViewportHub:Postgres has settings that do not go together: {exception.Message}");
        }

        _opened = new(MigrateAsync);
    }

    public string Description => $"the PostgreSQL database {_settings.Database ?? _settings.Username} on {_settings.Host}";

    /// <summary>Creates or migrates the schema, or throws <see cref="StartupException"/>.</summary>
    public Task OpenAsync(CancellationToken cancellationToken) => _opened.Value.WaitAsync(cancellationToken);

    /// <summary>Each statement stands alone.</summary>
    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> use, CancellationToken cancellationToken = default)
    {
        try
        {
            await using var connection = await _source.OpenConnectionAsync(cancellationToken);
            return await use(connection);
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            throw Unavailable(exception);
        }
    }

    /// <summary>The same on the caller's thread.</summary>
    public void Use(Action<NpgsqlConnection> use)
    {
        try
        {
            using var connection = _source.OpenConnection();
            use(connection);
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            throw Unavailable(exception);
        }
    }

    /// <summary>All or nothing, and committed when it completes.</summary>
    public Task<T> WriteAsync<T>(Func<NpgsqlConnection, Task<T>> write) => UseAsync(async connection =>
    {
        await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted);
        await connection.ExecuteAsync(EndIfAbandoned);
        var result = await write(connection);
        await transaction.CommitAsync();
        return result;
    });

    /// <summary>The same for work that blocks, on a thread of its own.</summary>
    public Task WriteBlockingAsync(Action<NpgsqlConnection> write, AdvisoryLock? under = null) => WriteAsync(async connection =>
    {
        if (under is { } name)
            await connection.LockAsync(name);
        await Task.Factory.StartNew(
            () => write(connection), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return true;
    });

    /// <summary>Calls <paramref name="heard"/> once it listens, and then for each notice. It ends only by throwing.</summary>
    public async Task ListenAsync(string channel, Action heard, CancellationToken cancellationToken)
    {
        // Outside the pool, which it would shrink for good. Only a keep-alive finds out that a quiet connection is dead.
        var own = new NpgsqlConnectionStringBuilder(_settings.ConnectionString) { Pooling = false, KeepAlive = 10 };
        try
        {
            await using var source = NpgsqlDataSource.Create(own);
            await using var connection = await source.OpenConnectionAsync(cancellationToken);
            await connection.ExecuteAsync($"LISTEN {channel}");
            while (true)
            {
                heard();
                await connection.WaitAsync(cancellationToken);
            }
        }
        catch (Exception exception) when (IsOutage(exception))
        {
            throw Unavailable(exception);
        }
    }

    public void Dispose() => _source.Dispose();

    // Data that PostgreSQL refuses (the classes 21 to 23) would be refused again, so that is no outage to wait out.
    private static bool IsOutage(Exception exception) =>
        exception is (NpgsqlException or SocketException) and not PostgresException { SqlState: ['2', '1' or '2' or '3', ..] };

    private static StoreUnavailableException Unavailable(Exception cause)
    {
        var reason = cause switch
        {
            PostgresException refusal => refusal.MessageText,
            { InnerException: TimeoutException } => "it did not answer in time",
            { InnerException: AuthenticationException or CryptographicException or FileNotFoundException or DirectoryNotFoundException } =>
                $"TLS cannot be set up: {cause.InnerException.Message.TrimEnd('.')}",
            { InnerException: IOException } => "the connection broke",
            _ => cause.Message.TrimEnd('.'),
        };
        return new(new IOException($"PostgreSQL failed ({reason}).", cause));
    }

    private async Task MigrateAsync()
    {
        try
        {
            await WriteAsync(connection => PostgresSchema.MigrateAsync(connection, Description, _logger));
        }
        catch (StoreUnavailableException exception)
        {
            throw new StartupException(
                $"ViewportHub cannot open {Description}: {exception.InnerException!.Message} Check ViewportHub:Postgres.", exception);
        }
    }
}
