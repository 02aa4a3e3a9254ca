module consumer {
    requires dev.conjugo.core;
}
