using Microsoft.AspNetCore.Mvc;

namespace ViewportHub.Tests;

/// <summary>An app's own dashboard, which a conventional route reaches.</summary>
public sealed class DashboardController : ControllerBase
{
    public OkResult Index() => Ok();
}
