using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace ViewportHub.Tests;

public sealed class StandaloneServerTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    [Theory]
    [InlineData("/", "text/html")]
    [InlineData("/viewport-hub.js", "text/javascript")]
    [InlineData("/healthz", "text/plain")]
    [InlineData("/readyz", "text/plain")]
    [InlineData("/openapi/v1.json", "application/json")]
    public async Task The_demo_the_script_the_probes_and_the_description_need_no_key(string path, string type) =>
        Assert.Equal(type, (await server.Api.GetAsync(path, ("Authorization", ""))).Expect(200).ContentType);

    [Fact]
    public async Task The_script_is_served_compressed_within_its_budget_and_with_an_etag()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/viewport-hub.js")
        {
            Headers = { { "Accept-Encoding", "gzip, br;q=0" } },
        };
        using var response = await server.Http.SendAsync(request);
        var bytes = await response.Content.ReadAsByteArrayAsync();
        using var unpacked = new StreamReader(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress));

        Assert.InRange(bytes.Length, 1, 5120);
        Assert.Equal(await server.Http.GetStringAsync("/viewport-hub.js"), await unpacked.ReadToEndAsync());
        (await server.Api.GetAsync("/viewport-hub.js", ("Accept-Encoding", "gzip"), ("If-None-Match", response.Headers.ETag!.Tag)))
            .Expect(304);
    }

    [Theory]
    [InlineData("Boundary", "/api/boundaries", "{'id':'a','?':1}")]
    [InlineData("SiteResource", "/api/sites", "{'id':'a','?':1}")]
    public async Task The_description_has_every_field_that_the_api_reads(string schema, string path, string body)
    {
        var described = (await server.Api.GetAsync("/openapi/v1.json")).Json
            .GetProperty("components").GetProperty("schemas").GetProperty(schema).GetProperty("properties");

        var refusal = (await server.Api.PostAsync(path, body)).Json.GetProperty("errors").GetProperty("?")[0].GetString()!;

        Assert.All(
            refusal.Split("The fields are ")[1].TrimEnd('.').Split(", "),
            field => Assert.Equal(JsonValueKind.Object, described.GetProperty(field).ValueKind));
    }

    [Theory]
    [InlineData("styles/site.css")]
    [InlineData("<!doctype html><script>if (a) { b() }</script>")]
    public async Task The_audit_says_when_it_was_not_given_CSS(string body) =>
        Assert.Contains("does not look like CSS", (await server.Api.PostAsync("/api/reports/audit", body)).Text);

    [Fact]
    public async Task The_demos_frame_is_a_live_page_but_no_page_view()
    {
        using var folder = new TemporaryFolder();
        using var process = new ServerProcess(folder, $"--ViewportHub:AdminKey={ApiClient.Key}");
        var api = await process.StartedAsync();
        await using var frame = await TestPage.ConnectAsync(new(process.Address, "demo/"));
        await using var visitor = await TestPage.ConnectAsync(process.Address);

        await frame.ReportAsync(new { width = 500, height = 700, path = "/demo/frame.html" });
        await visitor.ReportAsync(new { width = 500, height = 700, path = "/shop" });

        await frame.ExpectAsync("*tablet");
        Assert.Equal(2, (await api.GetAsync("/api/pages")).Ids.Length);
        await Wait.UntilAsync(async () => (await api.GetAsync("/api/reports/summary?path=/shop")).Json.Fields("views") == "1");
        Assert.Equal("1", (await api.GetAsync("/api/reports/summary")).Json.Fields("views"));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task A_signal_during_the_start_ends_it_quietly(string signal)
    {
        // A database that never answers holds the start up.
        using var database = new TcpListener(IPAddress.Loopback, 0);
        database.Start();
        using var folder = new TemporaryFolder();
        using var process = new ServerProcess(
            folder,
            "--ViewportHub:AdminKey=k",
            $"--ViewportHub:Postgres=Host=127.0.0.1;Port={((IPEndPoint)database.LocalEndpoint).Port};Username=u;Timeout=300");
        using var waiting = await database.AcceptSocketAsync().WaitAsync(Wait.Patience);

        await process.SignalAsync(signal);

        Assert.Equal("", await process.SuccessAsync());
    }

    [Fact]
    public async Task A_generated_key_is_shown_once_stored_nowhere_and_works_after_a_restart()
    {
        using var folder = new TemporaryFolder();
        string key;
        using (var first = new ServerProcess(folder))
        {
            await first.StartedAsync();
            key = first.Output.Split().Single(word => word.StartsWith("vh_", StringComparison.Ordinal));
            Assert.Contains($"""<script src="{first.Address}viewport-hub.js" async></script>""", first.Output);
        }

        Assert.All(Directory.GetFiles(folder["data"]), file => Assert.DoesNotContain(key, File.ReadAllText(file)));
        using var second = new ServerProcess(folder);
        var api = await second.StartedAsync();

        Assert.DoesNotContain(key, second.Output);
        (await api.GetAsync("/api/sites", ("Authorization", $"Bearer {key}"))).Expect(200);
    }

    [Theory]
    [InlineData("--ViewportHub:Limits:MaxSites=none", "", "MaxSites must be a whole number")]
    [InlineData("--ViewportHub:DataDirectory=appsettings.json/data", "", "ViewportHub:DataDirectory")]
    [InlineData("--port=5099", "", "--port is not an option")]
    [InlineData("--urls=5080", "", "--urls")]
    [InlineData("--urls=ftp://localhost:1", "", "--urls")]
    [InlineData("--ViewportHub:AdminKey=k", "\"a\" 1", "appsettings.json")]
    public async Task A_failed_start_says_why_with_no_stack_trace(string argument, string settings, string reason)
    {
        using var folder = new TemporaryFolder();
        await File.WriteAllTextAsync(folder["appsettings.json"], $"{{{settings}}}");
        using var process = new ServerProcess(folder, argument);

        Assert.Contains(reason, await process.RefusalAsync());
    }

    [Fact]
    public async Task A_start_that_finds_its_port_taken_keeps_no_key_that_nobody_saw()
    {
        await using var occupant = await TestApp.StartAsync();
        using var folder = new TemporaryFolder();
        using var process = new ServerProcess(folder, $"--urls={occupant.Http.BaseAddress}");

        Assert.Contains("already in use", await process.RefusalAsync());
        Assert.Empty(Directory.GetFiles(folder["data"], "admin-key*"));
    }
}
