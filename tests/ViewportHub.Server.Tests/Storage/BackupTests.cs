using System.Text.Json;
using System.Text.RegularExpressions;

namespace ViewportHub.Tests;

public sealed class BackupTests : IAsyncLifetime, IDisposable
{
    private const int BoundariesPerWrite = 200;

    private readonly TemporaryFolder _folder = new();
    private readonly Receiver _receiver = new();

    public Task InitializeAsync() => _receiver.InitializeAsync();

    public Task DisposeAsync() => _receiver.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backup_under_writes_restores_all_that_was_acknowledged_before_it_and_no_half_of_a_write()
    {
        _receiver.Answer = Receiver.Status(410);
        string[] webhook = [.. _receiver.Settings("hook", "Ids=mobile").Select(setting => $"--ViewportHub:{setting}")];
        using var server = new ServerProcess(_folder, webhook);
        var api = await server.StartedAsync();
        var key = ("Authorization", $"Bearer {Regex.Match(server.Output, @"vh_\w+").Value}");
        await using var page = await TestPage.ConnectAsync(server.Address);
        await page.ReportAsync(new { width = 390, height = 700 });
        await _receiver.ExpectAsync("*mobile");
        await Wait.UntilAsync(async () => await ViewsAsync(api, key) == 1);
        (await api.GetAsync("/dashboard/session")).Expect(200);

        var (written, isBackedUp) = (0, false);
        var writing = Task.Run(async () =>
        {
            for (; !Volatile.Read(ref isBackedUp); written++)
                (await api.PutAsync("/api/boundaries?site=busy", SetNumbered(written + 1), key)).Expect(200);
        });
        await Wait.UntilAsync(() => written > 0 || writing.IsCompleted);
        var acknowledged = written;
        using (var backup = new ServerProcess(_folder, "backup", "backups/today"))
            await backup.SuccessAsync();
        Volatile.Write(ref isBackedUp, true);
        await writing;
        server.Kill();

        _receiver.Requests.Clear();
        using var restored = new ServerProcess(_folder, ["--ViewportHub:DataDirectory=backups/today", .. webhook]);
        api = await restored.StartedAsync();

        var boundaries = (await api.GetAsync("/api/boundaries?site=busy", key)).Expect(200).Json.EnumerateArray().ToArray();
        Assert.Equal(BoundariesPerWrite, boundaries.Length);
        Assert.InRange(Assert.Single(boundaries.Select(one => one.GetProperty("data").GetInt32()).Distinct()), acknowledged, written);
        Assert.Equal(1, await ViewsAsync(api, key));
        await _receiver.ExpectAsync("*mobile");
        Assert.NotEmpty(FilesIn("data/sign-in-keys"));
        Assert.Equal(FilesIn("data/sign-in-keys"), FilesIn("backups/today/sign-in-keys"));
        if (!OperatingSystem.IsWindows())
            Assert.Equal("700", Convert.ToString((int)File.GetUnixFileMode(_folder["backups/today"]), 8));
    }

    [Fact]
    public async Task A_stopped_apps_files_are_copied_and_left_as_they_were()
    {
        await FillAsync();

        using var backup = new ServerProcess(_folder, "backup", "copy");
        await backup.SuccessAsync();

        Assert.Equal(["sites.db"], FilesIn("data"));
        Assert.Equal(["sites.db"], FilesIn("copy"));
    }

    [Theory]
    [InlineData("data", "--urls=", "is not empty")]
    [InlineData("data/sites.db", "--urls=", "sites.db")]
    [InlineData("copy", "--ViewportHub:DataDirectory=elsewhere", "nothing to back up")]
    [InlineData("copy", "--ViewportHub:Postgres=postgres://me:hunter2@127.0.0.1", "pg_dump")]
    public async Task It_refuses_with_the_cause_and_writes_nothing(string target, string option, string reason)
    {
        await FillAsync();

        using var backup = new ServerProcess(_folder, "backup", target, option);

        Assert.Contains(reason, await backup.RefusalAsync());
        Assert.Equal(["data"], FilesIn(""));
        Assert.Equal(["sites.db"], FilesIn("data"));
    }

    [Fact]
    public async Task A_damaged_database_leaves_nothing_that_looks_like_a_backup()
    {
        await FillAsync();
        var bytes = await File.ReadAllBytesAsync(_folder["data/sites.db"]);
        bytes.AsSpan(4096, 4096).Fill(0xFF);
        await File.WriteAllBytesAsync(_folder["data/analytics.db"], bytes);

        using var backup = new ServerProcess(_folder, "backup", "copy");

        Assert.Contains("analytics.db", await backup.RefusalAsync());
        Assert.Empty(FilesIn("copy"));
    }

    private static string SetNumbered(int number) => JsonSerializer.Serialize(
        Enumerable.Range(1, BoundariesPerWrite).Select(at => new { id = $"b{at}", metric = "width", at, data = number }));

    private static async Task<int> ViewsAsync(ApiClient api, (string, string) key) =>
        (await api.GetAsync("/api/reports/summary", key)).Expect(200).Json.GetProperty("views").GetInt32();

    private string[] FilesIn(string folder) => [.. new DirectoryInfo(_folder[folder]).GetFileSystemInfos().Select(one => one.Name).Order()];

    private async Task FillAsync()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddSqlite(), [$"DataDirectory={_folder["data"]}"]);
        (await app.Api.PostAsync("/api/sites", "{ 'id': 'shop' }")).Expect(201);
    }
}
