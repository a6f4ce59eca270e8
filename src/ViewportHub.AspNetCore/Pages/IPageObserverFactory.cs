using ViewportHub.Core.Tracking;

namespace ViewportHub.AspNetCore.Pages;

internal interface IPageObserverFactory
{
    IPageObserver Observe(LivePage page, Tracker tracker, Lock pageLock);
}
