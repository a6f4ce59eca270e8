namespace ViewportHub.Tests;

/// <summary>Watches a Redis as the service <c>main</c>.</summary>
public sealed class SentinelServer(RedisServer redis) : Service("+monitor", "KILL")
{
    protected override string[] Command(string folder)
    {
        var file = Path.Join(folder, "sentinel.conf");
        File.WriteAllLines(file, [$"sentinel monitor main 127.0.0.1 {redis.Port} 1", $"sentinel auth-pass main {Password}"]);
        return ["redis-server", file, "--sentinel", "--bind", "127.0.0.1", "--port", $"{Port}", "--requirepass", Password, "--dir", folder];
    }
}
