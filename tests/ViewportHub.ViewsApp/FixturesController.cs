using Microsoft.AspNetCore.Mvc;

namespace ViewportHub.ViewsApp;

public sealed class FixturesController : Controller
{
    [HttpGet("views/{name}")]
    public ViewResult Show(string name) => View(name);
}
