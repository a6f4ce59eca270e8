using System.Net;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.Analytics.Recording;

/// <summary>The budgets of pages and addresses. A site's is shared by all nodes, and so is checked where views are stored.</summary>
internal sealed class ViewBudgets(IOptions<ViewportHubOptions> options, TimeProvider time)
{
    private readonly ViewportHubAnalyticsOptions _options = options.Value.Analytics;
    private readonly FixedWindowCounter _byAddress = new(TimeSpan.FromMinutes(1), options.Value.Limits, time);
    private readonly Lock _lock = new();

    /// <summary>The page's comes first, so that one page cannot use up the budget of those that share its address.</summary>
    public bool TrySpend(ref PageBudget page, IPAddress? address, long now)
    {
        if (!page.TrySpend(_options.MaxViewsPerPagePerMinute, now))
            return false;
        lock (_lock)
        {
            if (_byAddress.Current.HasReached(address, _options.MaxViewsPerAddressPerMinute))
                return false;
            _byAddress.Current.Add(address);
            return true;
        }
    }
}
