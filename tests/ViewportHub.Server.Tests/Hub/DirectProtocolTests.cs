using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Testing;
using Microsoft.Extensions.Time.Testing;

namespace ViewportHub.Tests;

/// <summary>A socket that negotiates is served by SignalR's own code, whose answers are the truth for a direct connection.</summary>
public sealed class DirectProtocolTests
{
    private const string Handshake = "{'protocol':'json','version':1}";
    private const string First = "{'type':1,'target':'Report','arguments':[{'width':1,'height':1}]}";
    private const string Close = "{'type':7}";

    [Theory]
    [InlineData("{'version':1,'protocol':'JSON'}")]
    [InlineData("{'protocol':'json','version':0}")]
    [InlineData("{'protocol':'json','version':2}")]
    [InlineData("{'protocol':'json','version':3}")]
    [InlineData("{'protocol':'messagepack','version':1}")]
    [InlineData("{'protocol':'json'}")]
    [InlineData("{'protocol':'\\ud800','version':1}")]
    [InlineData("{'protocol':'json','version':1.5}")]
    [InlineData("{'protocol':")]
    [InlineData("")]
    [InlineData(First)]
    public Task A_handshake_gets_the_same_answer(string handshake) => AssertSameAsync([handshake, First, Close]);

    [Theory]
    [InlineData("{'width':1000}")]
    [InlineData("{'width':1000,'width':2}")]
    [InlineData("{'width':1000,'other':[[[{}]]]}")]
    [InlineData(" {'w\\u0069dth':1e3}")]
    [InlineData("{'width':1000,'height':'tall'}")]
    [InlineData("{'width':1000,'path':'/\\ud800'}")]
    [InlineData("{'width':1000},{}")]
    [InlineData("{'width':1000}],'other':[{}")]
    [InlineData("{'width':1000,}")]
    [InlineData("{'width':1000}}")]
    [InlineData("{'width':1000,'media':{}")]
    [InlineData("{'width':1000,'media':{'hover':'none','resolution':2}}")]
    [InlineData("{'width':1000,'media':{'hover':true}}")]
    [InlineData("{'width':1000,'media':7}")]
    [InlineData("null")]
    [InlineData("")]
    public Task A_report_has_the_same_outcome(string snapshot) => AssertSameAsync(
    [
        Handshake, First, RawPage.Call("Report", snapshot), First,
        $"{{'type':1,'target':'Report','arguments':[{snapshot}],'invocationId':'1'}}", Close,
    ]);

    [Theory]
    [InlineData("'type':1,'target':'report','arguments':[{'width':1000}]")]
    [InlineData("'arguments':[{'width':1000}],'target':'Report','type':1")]
    [InlineData("'type':1,'target':'Report','arguments':[{'width':1000}],'headers':{'a':'b'}")]
    [InlineData("'type':1,'target':'Report','arguments':[{'width':1000}],'streamIds':['s']")]
    [InlineData("'type':1,'target':'Report','arguments':[{'width':1000}],'streamIds':[]")]
    [InlineData("'type':1,'target':'Join','arguments':['short']")]
    [InlineData("'type':1,'target':'Join','arguments':[7]")]
    [InlineData("'type':1,'target':'Identify','arguments':['no.token.here']")]
    [InlineData("'type':1,'target':'Identify','arguments':[null]")]
    [InlineData("'type':1,'target':'Resume','arguments':[{'known':7}]")]
    [InlineData("'type':1,'target':'Register','arguments':[{'id':'own','metric':'width','at':0}]")]
    [InlineData("'type':1,'target':'Register','arguments':[{'id':'wide','metric':'width','at':0}]")]
    [InlineData("'type':1,'target':'Register','arguments':[{'id':'<é>'}]")]
    [InlineData("'type':1,'target':'Unregister','arguments':[null]")]
    [InlineData("'type':1,'target':'Unregister','arguments':[]")]
    [InlineData("'type':1,'target':'Unknown','arguments':[]")]
    [InlineData("'type':1,'target':'OnConnectedAsync','arguments':[]")]
    [InlineData("'type':1,'arguments':[]")]
    [InlineData("'type':2,'item':1")]
    [InlineData("'type':3")]
    [InlineData("'type':3,'result':1")]
    [InlineData("'type':4,'target':'Report','arguments':[{'width':1000}]")]
    [InlineData("'type':5")]
    [InlineData("'type':7,'error':'bye'")]
    [InlineData("'type':8,'sequenceId':1")]
    [InlineData("'type':9,'sequenceId':1")]
    [InlineData("'type':99")]
    [InlineData("'type':1.5")]
    public async Task Any_other_message_has_the_same_outcome(string fields)
    {
        foreach (var id in new[] { "", ",'invocationId':'1'", ",'invocationId':'é\\n'", ",'invocationId':''" })
            await AssertSameAsync([Handshake, First, $"{{{fields}{id}}}", RawPage.Call("Report", "{'width':900}"), Close]);
    }

    [Theory]
    [InlineData(2047)]
    [InlineData(2048)]
    public async Task The_limit_of_size_is_the_same(int bytes)
    {
        await AssertSameAsync([Handshake, First.PadRight(bytes), RawPage.Call("Report", "{'width':900}"), Close]);
        await AssertSameAsync([Handshake.PadRight(bytes), Close]);
    }

    [Fact]
    public async Task A_spoilt_message_has_the_same_outcome()
    {
        await using var app = await StartAsync();
        var mutator = new Mutator(seed: 1);
        string[] sound =
        [
            "{'type':1,'target':'Report','arguments':[{'width':800,'media':{'hover':'hover'},'elements':{'#a':null}}],'invocationId':'1'}",
            "{'type':1,'target':'Report','arguments':[{'step':{'sequence':1,'told':[],'holds':['wide'],'initial':[]},'width':800}]}",
            "{'type':1,'target':'Unregister','arguments':['a'],'invocationId':'1'}",
        ];

        for (var round = 0; round < 400; round++)
        {
            byte[] bytes = [.. BytesOf([Handshake, First]), .. mutator.Spoil(mutator.Pick(sound)), 0x1e, .. BytesOf([Close])];
            await AssertSameAsync(app, bytes);
        }
    }

    [Fact]
    public async Task Messages_may_be_cut_into_frames_anywhere()
    {
        await using var app = await StartAsync();
        var bytes = BytesOf([Handshake, First, RawPage.Call("Report", "{'width':900}"), Close]);
        using var page = new RawPage(await RawPage.OpenAsync(app.Http.BaseAddress!));

        foreach (var (index, part) in bytes.Chunk(7).Index())
            await page.SendBytesAsync(part, endOfMessage: index % 2 == 0);

        Assert.Equal(await TranscriptAsync(app, bytes, negotiates: true), await page.ReadToEndAsync());
    }

    [Fact]
    public async Task A_report_never_overtakes_a_call_that_has_not_completed()
    {
        var time = new FakeTimeProvider();
        await using var app = await TestApp.StartAsync(
            hub => hub.AddBoundary(Boundary.Width("wide", at: 768)).Services.AddSingleton<TimeProvider>(time),
            ["Limits:MaxMessagesPerSecond=1"]);
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        await page.SendAsync(First);

        await page.SendAsync(Enumerable.Range(0, 20).SelectMany(turn => (string[])
        [
            $"{{'type':1,'invocationId':'{turn}','target':'Report','arguments':[{{}}]}}",
            RawPage.Call("Report", turn % 2 == 0 ? "{'width':1000}" : "{'width':1}"),
        ]));
        var settled = page.SettleAsync();
        await Wait.UntilAsync(() =>
        {
            time.Advance(TimeSpan.FromSeconds(1));
            return settled.IsCompleted;
        });

        var crossesAmongCompletions = (await settled)!
            .Where(message => message.GetProperty("type").GetInt32() != 6)
            .Select(message => message.TryGetProperty("target", out _));
        Assert.Equal(Enumerable.Range(0, 40).Select(index => index % 2 == 1), crossesAmongCompletions);
    }

    private static Task<TestApp> StartAsync() =>
        TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)), ["Limits:MaxMessageBytes=2048"]);

    private static byte[] BytesOf(string[] messages) =>
        Encoding.UTF8.GetBytes(string.Concat(messages.Select(message => message.Replace('\'', '"') + '\x1e')));

    private static async Task AssertSameAsync(string[] messages)
    {
        await using var app = await StartAsync();
        await AssertSameAsync(app, BytesOf(messages));
    }

    private static async Task AssertSameAsync(TestApp app, byte[] bytes)
    {
        var direct = string.Join('\n', await TranscriptAsync(app, bytes, negotiates: false));
        Assert.DoesNotContain(app.Services.GetFakeLogCollector().GetSnapshot(clear: true), IsOurError);
        var signalR = string.Join('\n', await TranscriptAsync(app, bytes, negotiates: true));

        Assert.True(signalR == direct, $"For {Encoding.UTF8.GetString(bytes)}\nSignalR sent:\n{signalR}\nand we sent:\n{direct}");

        static bool IsOurError(FakeLogRecord entry) =>
            entry.Level >= LogLevel.Error && entry.Category!.StartsWith("ViewportHub.", StringComparison.Ordinal);
    }

    private static async Task<List<string>> TranscriptAsync(TestApp app, byte[] bytes, bool negotiates)
    {
        using var page = new RawPage(await RawPage.OpenAsync(app.Http.BaseAddress!, negotiates));
        await page.SendBytesAsync(bytes);
        return await page.ReadToEndAsync();
    }
}
