using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Pages;

/// <summary>Asks the other nodes which pages they have refused or left out, and says if it could not ask them all.</summary>
internal sealed class ClusterProblems(NodeBus bus, Membership membership, RecentProblems problems)
{
    private const string Topic = "problems";

    public void RegisterHandlers()
    {
        bus.On<string>(Topic, (_, site) => new(problems.ListOwn(site)));
        problems.Gather = GatherAsync;
    }

    private async Task<ProblemList> GatherAsync(string site, ProblemList own)
    {
        try
        {
            var asked = membership.Nodes.Count;
            var others = await bus.AskAsync<ProblemList>(Topic, site).OfType<ProblemList>().ToListAsync();
            var all = ProblemList.Of(others.Prepend(own).SelectMany(list => list.Problems));
            return all with { Nodes = 1 + others.Count, IsPartial = others.Count < asked };
        }
        catch (StoreUnavailableException)
        {
            return own with { IsPartial = true };
        }
    }
}
