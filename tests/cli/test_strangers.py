"""Other local users, and a device that comes late. The device is a pseudo-terminal that the test makes."""

import grp
import os
import select
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
import tty
from pathlib import Path

import pytest
from service import wait_for
from tool import DOTCELL

pytestmark = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as other users")
STRANGER, KEEPER, GROUP = 64001, 64002, 64003

# This program listens at the names in its arguments, of which @ starts an abstract one, and prints what it is sent.
IMPOSTOR = """
import os, select, socket, sys
listeners = {}
for name in sys.argv[2:]:
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(name.replace("@", "\\0"))
    listener.listen()
    listeners[listener] = name
print("ready", flush=True)
while True:
    listener = select.select(list(listeners), [], [])[0][0]
    try:
        with listener.accept()[0] as client:
            if "@" in listeners[listener]:
                client.send(sys.argv[1].encode())
                continue
            for line in client.makefile("rb"):
                print(line, flush=True)
                if not line.startswith(b"text"):
                    client.send(b"ok 20 4\\n")
    except OSError:
        pass
"""


class Machine:
    """It has a folder that everybody may write to, and a CFA634 that only GROUP may use."""

    def __init__(self, folder):
        self.folder, self.started, self.received = folder, [], b""
        folder.chmod(0o1777)
        self.program = shutil.copy(DOTCELL, folder)
        self.wire, self.port = os.openpty()
        tty.setraw(self.port)
        os.fchown(self.port, 0, GROUP)
        os.fchmod(self.port, 0o660)
        self.device = os.ttyname(self.port)
        file = os.stat(self.device)
        self.name = f"@dotcell/{file.st_dev:x}:{file.st_ino:x}/0"
        self.default_socket = folder / f"dotcell-{Path(self.device).name}-0.sock"

    def start(self, *command, user=0, groups=()):
        variables = {"RUNTIME_DIRECTORY": str(self.folder), "ASAN_OPTIONS": "detect_leaks=0"}
        self.started.append(subprocess.Popen(command, user=user, group=user, extra_groups=groups, cwd=self.folder, text=True,
                                             env=variables, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                             stderr=subprocess.STDOUT))
        return self.started[-1]

    def dotcell(self, command, *arguments, **who):
        return self.start(self.program, command, "-m", "cfa634", "-d", self.device, *arguments, **who)

    def serve(self, *arguments, **who):
        before = set(self.folder.glob("*.sock*"))
        service = self.dotcell("serve", *arguments, **who)
        wait_for(lambda: any(path.is_socket() for path in set(self.folder.glob("*.sock*")) - before))
        return service

    def show(self, *arguments, **who):
        client = self.dotcell("show", *arguments, **who)
        assert client.wait(20) == 0, client.stdout.read()

    def impostor(self, *names):
        program = self.start(sys.executable, "-c", IMPOSTOR, names[-1], *names, user=STRANGER)
        assert program.stdout.readline() == "ready\n"
        return program

    def receives(self, text):
        def has_come():
            while select.select([self.wire], [], [], 0)[0]:
                self.received += os.read(self.wire, 4096)
            return text.encode() in self.received
        wait_for(has_come)


def all_output(program):
    program.kill()
    return program.stdout.read()


@pytest.fixture
def machine():
    with tempfile.TemporaryDirectory() as folder:
        made = Machine(Path(folder))
        yield made
        for program in made.started:
            program.kill()
            program.communicate()
        os.close(made.wire)
        os.close(made.port)


def test_text_goes_to_the_device_and_not_to_a_stranger(machine):
    impostor = machine.impostor(machine.name, machine.name + ".1234", machine.default_socket)
    machine.show("private")
    machine.receives("private")
    named = machine.dotcell("show", "--socket", machine.default_socket, "private")
    assert named.wait(20) == 1 and "may not use" in named.stdout.read()
    assert all_output(impostor) == ""


def test_a_strangers_file_called_gpio_is_not_the_device(machine):
    assert machine.start("touch", "gpio", user=STRANGER).wait() == 0
    impostor = machine.impostor(machine.default_socket)
    client = machine.start(machine.program, "show", "-d", "gpio", "--socket", machine.default_socket, "private")
    assert client.wait(20) == 1 and all_output(impostor) == ""


def test_a_stranger_who_has_both_names_does_not_stop_the_service(machine):
    impostor = machine.impostor(machine.name, machine.default_socket)
    machine.serve(user=KEEPER, groups=[GROUP])
    machine.show("FIRST")
    machine.receives("FIRST")
    machine.show("--socket", machine.default_socket, "second")
    machine.receives("second")
    another = machine.dotcell("serve")
    assert another.wait(20) == 1 and "already" in another.stdout.read()
    assert all_output(impostor) == ""


@pytest.mark.parametrize("command", ["touch", "mkdir", "mkfifo", "ln -s /nowhere"])
def test_a_strangers_file_does_not_stop_the_service(machine, command):
    for ending in ("", ".state"):
        assert machine.start(*command.split(),
                             f"{machine.default_socket}{ending}", user=STRANGER).wait() == 0
    service = machine.serve(user=KEEPER, groups=[GROUP])
    machine.show("served")
    machine.receives("served")
    assert service.poll() is None and "another user's file" in all_output(service)


def test_a_client_does_not_come_back_to_a_stranger(machine):
    service = machine.serve(user=KEEPER, groups=[GROUP])
    follower = machine.dotcell("follow")
    print("FIRST", file=follower.stdin, flush=True)
    machine.receives("FIRST")
    service.terminate()
    service.wait()
    impostor = machine.impostor(machine.name, machine.default_socket)
    print("\fprivate", file=follower.stdin, flush=True)
    machine.serve(user=KEEPER, groups=[GROUP])
    machine.receives("private")
    assert all_output(impostor) == ""


def test_a_user_in_the_devices_access_control_list_is_trusted(machine):
    """A pseudo-terminal can have no such list, so the device here is a plain file."""
    machine.device = machine.folder / "device"
    machine.device.touch(0o600)
    owner, user, group, mask, others = 0x01, 0x02, 0x04, 0x10, 0x20
    entries = [(owner, 6, -1), (user, 6, KEEPER), (group, 0, -1), (mask, 6, -1), (others, 0, -1)]
    os.setxattr(machine.device, "system.posix_acl_access",
                struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries))
    for user, status in ((KEEPER, 0), (STRANGER, 1)):
        service = machine.serve(user=user)
        assert machine.dotcell("show", "text").wait(20) == status
        service.terminate()
        service.wait()


@pytest.mark.parametrize("owner, status", [(KEEPER, 0), (STRANGER, 1)])
def test_while_the_device_is_missing_the_owner_of_the_system_folder_is_trusted(machine, owner, status):
    """The client gets a /run of its own."""
    if subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode:
        pytest.skip("this machine allows no mount namespace")
    machine.device = machine.folder / "cfa634"
    machine.serve(user=KEEPER)
    script = f"mount -t tmpfs none /run; install -d -o {owner} /run/dotcell; {DOTCELL} show -m cfa634 -d {machine.device} text"
    assert subprocess.run(["unshare", "--mount", "sh", "-ec", script]).returncode == status


def test_the_sockets_group_follows_a_device_that_comes_late(machine):
    real, machine.device = machine.device, machine.folder / "cfa634"
    machine.serve("--socket", "lcd.sock", user=KEEPER, groups=[GROUP, grp.getgrnam("dialout").gr_gid])
    machine.show("early")
    path = machine.folder / "lcd.sock"
    assert path.stat().st_gid == KEEPER
    os.fchown(machine.port, 0, 0)  # as the kernel makes it, before udev has given it a group
    machine.device.symlink_to(real)
    wait_for(lambda: socket.socket(socket.AF_UNIX).connect_ex(machine.name.replace("@", "\0")) == 0)
    os.fchown(machine.port, 0, GROUP)
    wait_for(lambda: path.stat().st_gid == GROUP)
    machine.receives("early")
    machine.show("MEMBER", user=STRANGER, groups=[GROUP])
    machine.receives("MEMBER")
