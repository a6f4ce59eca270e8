namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class ConnectionSettingsTests(PostgresServer server)
{
    [Theory]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:{port}/db", "must have the form")]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:{port}/db?sslmode=require", "must have the form")]
    [InlineData("Postgres=host=127.0.0.1 port={port} password=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Password=a;hunter2=b", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port} Password=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Username=me,Pwd=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Username=viewporthub;Password=hunter2", "password authentication failed")]
    [InlineData("Postgres=", "must be set")]
    [InlineData("Redis=redis://:hunter2@127.0.0.1:{port}", "must have the form")]
    [InlineData("Redis=127.0.0.1:{port},password=a,hunter2=b", "must have the form")]
    [InlineData("Redis=password=hunter2", "must have the form")]
    public async Task A_bad_connection_string_stops_the_start_without_showing_its_password(string setting, string reason)
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(
            hub => _ = setting.StartsWith("Redis", StringComparison.Ordinal) ? hub.AddRedis() : hub.AddPostgres(),
            [setting.Replace("{port}", $"{server.Port}")]));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Fact]
    public async Task An_app_that_would_ignore_the_setting_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(settings: [$"Postgres={server.NewDatabase()}"]));

        Assert.Contains("does not call AddPostgres()", refusal.Message);
    }

    [Theory]
    [InlineData("Postgres", "needs ViewportHub:AdminKey")]
    [InlineData("Redis", "needs ViewportHub:Postgres")]
    public async Task The_server_refuses_half_a_cluster(string setting, string reason)
    {
        using var folder = new TemporaryFolder();
        using var node = new ServerProcess(folder, $"--ViewportHub:{setting}={server.NewDatabase()}");

        Assert.Contains(reason, await node.RefusalAsync());
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task The_server_names_a_bad_prefix_and_a_bad_drain_together()
    {
        using var folder = new TemporaryFolder();
        using var node = new ServerProcess(folder, "--ViewportHub:PathBase=https://example.com/hub", "--ViewportHub:DrainSeconds=-1");

        Assert.Matches(@"PathBase must be a path(.|\n)*DrainSeconds must be from 0 to 3600", await node.RefusalAsync());
    }
}
