using Microsoft.AspNetCore.Mvc;

namespace ViewportHub.ViewsApp;

public sealed class FixturesController : Controller
{
    [HttpGet("views/{name}")]
    public ViewResult Show(string name) => View(name);

    [HttpPost("views/{name}")]
    public ViewResult Refuse(string name)
    {
        ModelState.AddModelError("", "That is too short.");
        return View(name);
    }

    [HttpGet("gone/{name}")]
    public ViewResult Miss(string name)
    {
        Response.StatusCode = StatusCodes.Status404NotFound;
        return View(name);
    }
}
