using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Tests;

/// <summary>A real server of the tests' own, on a free port of loopback and in a temporary folder.</summary>
public abstract class Service(string readyLine, string crashSignal) : IAsyncLifetime
{
    public const string Password = "the-secret-of-the-tests";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("viewport-hub-");
    private Process? _process;

    public int Port { get; } = FreePort();

    protected string Folder => _folder.FullName;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public Task InitializeAsync() => StartAsync();

    /// <summary>Also starts it again after a crash, on the same port and data.</summary>
    public async Task StartAsync()
    {
        ConcurrentQueue<string?> lines = [];
        var command = Command(_folder.FullName);
        var process = _process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        await Wait.UntilAsync(() => process.HasExited || lines.Any(line => line?.Contains(readyLine, StringComparison.Ordinal) == true));
        Assert.False(process.HasExited, string.Join('\n', lines));
    }

    public async Task CrashAsync()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        if (process is not { HasExited: false })
            return;
        using var kill = Process.Start("bash", ["-c", $"kill -{crashSignal} {process.Id}"]);
        await process.WaitForExitAsync();
    }

    public async Task DisposeAsync()
    {
        await CrashAsync();
        _folder.Delete(recursive: true);
    }

    protected abstract string[] Command(string folder);
}

public class PostgresServer() : Service("ready to accept connections", "QUIT")
{
    /// <summary>Gives the connection string of a database that no other test uses.</summary>
    public string NewDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        Execute(ConnectionStringOf("postgres"), $"CREATE DATABASE {name}");
        return ConnectionStringOf(name);
    }

    public static object? Execute(string connectionString, string sql)
    {
        using var connection = new NpgsqlConnection($"{connectionString};Pooling=false;GSS Encryption Mode=Disable");
        connection.Open();
        using var command = connection.Command(sql);
        return command.ExecuteScalar();
    }

    protected override string[] Command(string folder) =>
        ["bash", Path.Join(AppContext.BaseDirectory, "services/postgres"), folder, $"{Port}", Password];

    protected string ConnectionStringOf(string database) =>
        $"Host=127.0.0.1;Port={Port};Database={database};Username=viewporthub;Password={Password};Timeout=60;Command Timeout=60";
}

public sealed class RedisServer() : Service("Ready to accept connections", "KILL")
{
    /// <summary>Gives the connection string of channels that no other test uses.</summary>
    public string NewChannels() => $"127.0.0.1:{Port},password={Password},channelPrefix={Guid.NewGuid():N}:";

    /// <summary>Lets a user in, or shuts it out and closes its connections, while Redis goes on for the others.</summary>
    public async Task AdmitAsync(string user, bool isAdmitted)
    {
        await using var admin = await StackExchange.Redis.ConnectionMultiplexer.ConnectAsync($"{NewChannels()},allowAdmin=true");
        var server = admin.GetServers().Single();
        await server.ExecuteAsync("ACL", "SETUSER", user, isAdmitted ? "on" : "off", $">{Password}", "allchannels", "allkeys", "+@all");
        await server.ExecuteAsync("CLIENT", "KILL", "USER", user);
    }

    protected override string[] Command(string folder) =>
        ["redis-server", "--bind", "127.0.0.1", "--port", $"{Port}", "--requirepass", Password, "--dir", folder, "--save", ""];
}

/// <summary>The tests that share one PostgreSQL. They run one at a time, so one may crash it if it starts it again.</summary>
[CollectionDefinition(nameof(OnPostgres))]
public sealed class OnPostgres : ICollectionFixture<PostgresServer>;
