using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>Makes each page's recorder, and holds what they share.</summary>
internal sealed record Recorders(ViewQueue Queue, ViewBudgets Budgets, SiteDeletions Deletions, BotList Bots, TimeProvider Time)
    : IPageObserverFactory
{
    public IPageObserver Observe(LivePage page, Tracker tracker, Lock pageLock) => new PageRecorder(page, tracker, pageLock, this);
}
