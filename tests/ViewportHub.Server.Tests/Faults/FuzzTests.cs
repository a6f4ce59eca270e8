using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

public sealed class FuzzTests
{
    private const string Snapshot =
        "{'width':800,'height':600,'scrollTop':10,'scrollHeight':3000,'clientHeight':600,'visible':true,'focused':false,"
        + "'loaded':'complete','path':'/a','fontSize':16,"
        + "'media':{'hover':'hover','resolution':2},'elements':{'#card':{'width':400,'height':1},'#gone':null},"
        + "'view':1,'maxScrollTop':10,'domComplete':5}";

    private static readonly string[] Boundaries =
    [
        "{'id':'a','metric':'width','min':481,'max':'64rem','inclusion':'[)','group':'g','hysteresis':8,'data':{'n':[1]}}",
        "{'id':'b','metric':'scrollPercent','at':75,'once':true,'paths':['/a*']}",
        "{'id':'c','metric':'width','element':'#card','at':400}",
        "{'id':'d','metric':'visible','is':false}",
        "{'id':'e','query':'(hover: hover) and (resolution > 1dppx)'}",
    ];

    private static readonly (string Method, string Argument)[] Calls =
    [
        ("Report", Snapshot), ("Report", "{'width':300,'height':900,'path':'/b'}"),
        ("Join", "'a-key-of-sixteen-characters'"), ("Unregister", "'a'"),
        ("Resume", "{'known':['a','wide'],'told':['wide'],'holds':['a']}"), .. Boundaries.Select(boundary => ("Register", boundary)),
    ];

    private static readonly (string Method, string Path, string Body)[] Requests =
    [
        .. Boundaries.Select(boundary => ("POST", "/api/boundaries", boundary)),
        ("PUT", "/api/boundaries/a", Boundaries[0]),
        ("PUT", "/api/boundaries", $"[{string.Join(',', Boundaries)}]"),
        ("PUT", "/api/boundaries", "[]"),
        ("POST", "/api/evaluate", $"{{'snapshot':{Snapshot}}}"),
        ("POST", "/api/first-render", "{'headers':{'user-agent':'iPhone','cookie':['viewport-hub=w=400&h=700']},'path':'/a'}"),
        ("POST", "/api/evaluate", $"{{'snapshot':{Snapshot},'boundaries':[{string.Join(',', Boundaries)}]}}"),
        ("POST", "/api/sites", "{'id':'shop','allowedOrigins':['https://*.example.com'],'pace':100}"),
        ("PUT", "/api/sites/shop", "{'allowedOrigins':['https://shop.example'],'pace':100}"),
        ("POST", "/api/presets", "{'group':'layout','steps':{'narrow':0,'broad':'40rem'}}"),
        ("POST", "/api/pages/messages", "{'name':'news','data':{'n':[1]},'where':'a'}"),
        ("POST", "/api/pages/nobody/messages", "{'name':'news','data':1}"),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task No_message_makes_the_hub_fail_hang_log_or_keep_anything(int seed)
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddBoundary(Boundary.Width("wide", at: 768)), ["Limits:MaxMessagesPerSecond=1000000"]);
        using var crossings = app.Collect<long>("crossings");
        var (mutator, closed, refused) = (new Mutator(seed), 0, 0);
        var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        for (var round = 0; round < 1500; round++)
        {
            var (method, argument) = mutator.Pick(Calls);
            var envelope = $"{{'type':1,'invocationId':'1','target':'{method}','arguments':[".Replace('\'', '"');
            byte[] message = round % 10 == 0
                ? mutator.Spoil($"{envelope.Replace('"', '\'')}{argument}]}}")
                : [.. Encoding.UTF8.GetBytes(envelope), .. mutator.Spoil(argument), .. "]}"u8];
            await page.SendBytesAsync([.. message, 0x1e]);

            if (await page.SettleAsync() is { } answers)
            {
                refused += answers.Count(answer => answer.TryGetProperty("error", out _));
            }
            else
            {
                closed++;
                page.Dispose();
                page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
            }

            AssertNothingIsLogged(app, message);
        }

        page.Dispose();
        Assert.All([closed, refused, crossings.Sum()], count => Assert.InRange(count, 50, 1400));
        await Wait.UntilAsync(() => (app.Observe("connections"), app.Observe("pages")) == (0, 0));
        await (await app.OpenPageAsync(1000)).ExpectAsync("*wide");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Every_body_is_taken_or_refused_with_a_reason_and_what_was_taken_can_be_sent_back(int seed)
    {
        await using var app = await TestApp.StartAsync();
        var page = await app.OpenPageAsync(1000);
        var (mutator, taken) = (new Mutator(seed), 0);

        for (var round = 0; round < 1500; round++)
        {
            var (method, path, good) = mutator.Pick(Requests);
            var body = mutator.Spoil(good);

            var answer = await app.Api.SendAsync(new(method), path, new ByteArrayContent(body)).WaitAsync(Wait.Patience);

            AssertNothingIsLogged(app, body);
            Assert.InRange((int)answer.Status, 200, 499);
            if ((int)answer.Status >= 400)
            {
                Assert.NotEmpty(answer.Detail);
            }
            else if (++taken % 10 == 0)
            {
                (await app.Api.SendAsync(
                    HttpMethod.Put, "/api/boundaries", new StringContent((await app.Api.GetAsync("/api/boundaries")).Text))).Expect(200);
            }
        }

        Assert.InRange(taken, 150, 1350);
        await page.ReportAsync(new { width = 500 });
    }

    [Fact]
    public async Task A_body_that_is_not_valid_HTTP_is_the_callers_fault_also_under_an_exception_handler()
    {
        await using var app = await TestApp.StartAsync(map: web =>
        {
            web.UseExceptionHandler(failed => failed.Run(_ => Task.CompletedTask));
            web.MapViewportHubApi();
        });
        var hub = app.Http.BaseAddress!;
        using var client = new TcpClient(hub.Host, hub.Port);
        using var answer = new StreamReader(client.GetStream());

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /api/sites HTTP/1.1\r\nHost: {hub.Authority}\r\nAuthorization: Bearer {ApiClient.Key}\r\n"
            + "Transfer-Encoding: chunked\r\n\r\nno size\r\n"));

        Assert.Equal("HTTP/1.1 400 Bad Request", await answer.ReadLineAsync().WaitAsync(Wait.Patience));
        AssertNothingIsLogged(app, []);
    }

    private static void AssertNothingIsLogged(TestApp app, byte[] input)
    {
        if (app.Services.GetFakeLogCollector().GetSnapshot(clear: true)
            .FirstOrDefault(entry => entry.Level >= LogLevel.Warning) is { } entry)
        {
            Assert.Fail($"{JsonSerializer.Serialize(Encoding.UTF8.GetString(input))} caused: {entry.Message} {entry.Exception}");
        }
    }
}
