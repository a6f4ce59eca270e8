namespace ViewportHub.Tests;

/// <summary>The real script against three real nodes, through a life that a seed makes up. MODEL_SEEDS asks for more lives.</summary>
public sealed class ExchangeModelTests
{
    private const int Events = 250;

    private const string Milestone = "{'id':'half','metric':'scrollDepth','at':50,'once':true}";
    private const string Dark = "{'id':'dark','query':'(prefers-color-scheme: dark)'}";

    public static TheoryData<int> Seeds { get; } =
        [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("MODEL_SEEDS"), out var count) ? count : 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Whatever_is_lost_or_late_a_receiver_that_drops_repeats_hears_each_crossing_once(int seed) =>
        await LiveAsync(seed, losesMessages: true);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task With_no_answer_lost_moves_and_restarts_repeat_nothing(int seed)
    {
        var heard = await LiveAsync(seed, losesMessages: false);

        Assert.Distinct(heard.Select(context => context.EventId));
    }

    private static async Task<List<CrossContext>> LiveAsync(int seed, bool losesMessages)
    {
        var random = new Random(seed);
        var site = ModelSite.Make(random);
        var nodes = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => ModelNode.StartAsync(site.Json)));
        try
        {
            using var page = new ScriptedPage(await nodes[0].GetScriptAsync(), seed);
            using var network = new ModelNetwork(page, nodes, random);
            for (var count = 0; count < Events; count++)
            {
                var index = random.Next(nodes.Length);
                switch (random.Next(100))
                {
                    case < 40:
                        Visit(page, random);
                        break;
                    case < 55:
                        await network.DrainAsync(includeLate: false);
                        break;
                    case < 72:
                        for (var messages = random.Next(1, 4); messages > 0; messages--)
                            await network.CarryAsync();
                        break;
                    case < 83:
                        page.Pass(random.Next(3) == 0 ? 17_000 : random.Next(1000));
                        break;
                    case < 91:
                        await QuietenAsync();
                        network.Cut(losesSent: random.Next(2) == 0);
                        page.Pass(random.Next(2) * 17_000);
                        break;
                    case < 98:
                        site = random.Next(2) == 0 ? ModelSite.Make(random) : site;
                        await nodes[index].EditAsync(site.Json);
                        await network.ListenToAsync(nodes[index]);
                        break;
                    default:
                        await QuietenAsync();
                        network.Disconnect(nodes[index]);
                        Assert.Distinct(nodes[index].EventIds);
                        await nodes[index].DisposeAsync();
                        nodes[index] = await ModelNode.StartAsync(site.Json);
                        break;
                }
            }

            await HealAsync(page, network, nodes, site);
            AssertOneStory(page, network, site);
            Assert.All(nodes, node => Assert.Distinct(node.EventIds));
            return network.Heard;

            Task QuietenAsync() => losesMessages ? Task.CompletedTask : network.DrainAsync();
        }
        finally
        {
            foreach (var node in nodes)
                await node.DisposeAsync();
        }
    }

    private static void Visit(ScriptedPage page, Random random) => page.Run(random.Next(10) switch
    {
        < 3 => $"model.resize({random.Next(4, 12) * 100})",
        < 6 => $"model.scroll({random.Next(0, 6) * 1000})",
        6 => $"model.navigate('/{random.Next(3)}')",
        7 => "model.toggleDark()",
        8 => $"viewportHub.register({{ id: 'own', metric: 'width', at: {random.Next(4, 12) * 100} }})",
        _ => "viewportHub.unregister('own')",
    });

    private static async Task HealAsync(ScriptedPage page, ModelNetwork network, ModelNode[] nodes, ModelSite site)
    {
        foreach (var node in nodes)
        {
            await node.EditAsync(site.Json);
            await network.ListenToAsync(node);
        }

        do
        {
            await network.DrainAsync();
            page.Pass(4000);
            await network.DrainAsync();
        }
        while (page.Read<string>("viewportHub.status") != "connected");
        page.Pass(1000);
    }

    private static void AssertOneStory(ScriptedPage page, ModelNetwork network, ModelSite site)
    {
        var once = network.Heard.DistinctBy(context => context.EventId).Select(context => context.Crossing).ToList();
        var onPage = page.Heard.Select(one => (Id: one.GetProperty("id").GetString()!, Matches: one.GetProperty("matches").GetBoolean()));
        var holding = Holding(onPage);

        Assert.True(once.Count > 20, $"Only {once.Count} crossings were heard.");
        Assert.Equal(once.Select(crossing => crossing.Sequence).Order(), once.Select(crossing => crossing.Sequence));
        Assert.Equal(holding, Holding(once.Select(crossing => (crossing.Id, crossing.Matches))));
        Assert.Equal(holding, network.Node!.Pages.Single().Viewport.Matching.Order());
        Assert.Equal(site.HoldingAt(page.Read<int>("model.width")), holding.Intersect(["small", "large", "extra"]));
        Assert.Equal(page.Read<bool>("model.isDark"), holding.Contains("dark"));

        // A milestone is reached once in a page view, and the handlers have heard all that the hub told the page.
        Assert.Distinct(once.Where(crossing => crossing is { Id: "half", Matches: true }).Select(crossing => crossing.Snapshot.View));
        Assert.Subset(
            once.Select(crossing => (crossing.Sequence, crossing.Id)).ToHashSet(),
            page.Heard.Where(one => one.GetProperty("via").ValueEquals("hub"))
                .Select(one => (one.GetProperty("sequence").GetInt64(), one.GetProperty("id").GetString()!)).ToHashSet());
    }

    /// <summary>Fails unless each boundary's enters and leaves alternate.</summary>
    private static List<string> Holding(IEnumerable<(string Id, bool Matches)> crossings)
    {
        HashSet<string> holding = [];
        foreach (var (index, (id, matches)) in crossings.Index())
            Assert.True(matches ? holding.Add(id) : holding.Remove(id), $"Crossing {index} {(matches ? "enters" : "leaves")} {id} again.");
        return [.. holding.Order()];
    }

    /// <summary>A site whose edges move, and of whose boundaries one comes and goes.</summary>
    private sealed record ModelSite(int Edge, int? ExtraEdge)
    {
        public string Json => $$"""
            [{'id':'small','metric':'width','max':{{Edge}},'group':'size'},{'id':'large','metric':'width','min':{{Edge}},'group':'size'},
            {{(ExtraEdge is { } at ? $"{{'id':'extra','metric':'width','at':{at}}}," : "")}}
            {'id':'sticky','metric':'width','at':800,'hysteresis':150,'paths':['/','/1']},{{Milestone}},{{Dark}}]
            """;

        public static ModelSite Make(Random random) => new(random.Next(5, 10) * 100, random.Next(2) == 0 ? random.Next(4, 10) * 100 : null);

        public IEnumerable<string> HoldingAt(int width) =>
            [.. width >= ExtraEdge ? ["extra"] : Array.Empty<string>(), width >= Edge ? "large" : "small"];
    }
}
