fn main() -> glstack::Result<()> {
    model::window().run(model::Robot::default())
}
