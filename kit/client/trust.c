/* Decides whether the program at the other end of a socket runs as a user who may use a device.
 *
 * Any local user can listen at any free name, so a socket's name proves nothing. The kernel's record of who
 * listens there does, and this file holds that against the device's permissions. */
#include "client.h"
#include "device.h"

#include <endian.h>
#include <errno.h>
#include <grp.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

typedef struct {
    struct ucred id;
    gid_t *groups; /* These are the supplementary groups. */
    size_t group_count;
} peer_t;

/* The caller frees `groups`. If they cannot be read, the peer counts as having none. */
static void read_groups(int fd, peer_t *peer) {
    socklen_t size = 0;
    if (getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, NULL, &size) == 0 || errno != ERANGE)
        return;
    peer->groups = malloc(size);
    if (peer->groups && getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, peer->groups, &size) == 0)
        peer->group_count = size / sizeof *peer->groups;
}

static bool is_in_group(const peer_t *peer, gid_t group) {
    for (size_t index = 0; index < peer->group_count; index++)
        if (peer->groups[index] == group)
            return true;
    return peer->id.gid == group;
}

static bool is_in_group_called(const peer_t *peer, const char *name) {
    char memory[4096];
    struct group group;
    struct group *found = NULL;
    return getgrnam_r(name, &group, memory, sizeof memory, &found) == 0 && found &&
           is_in_group(peer, group.gr_gid);
}

/* Returns whether the file lets the peer write as a member of its group, or through its access control list.
 * Desktops use such a list to give a device to whoever is logged in. */
static bool is_named_as_writer(const peer_t *peer, const char *path, gid_t files_group) {
    struct {
        struct posix_acl_xattr_header header;
        struct posix_acl_xattr_entry entries[64];
    } list;
    ssize_t size = getxattr(path, "system.posix_acl_access", &list, sizeof list);
    if (size < (ssize_t)sizeof list.header)
        return is_in_group(peer, files_group);
    for (size_t index = 0; index < ((size_t)size - sizeof list.header) / sizeof *list.entries; index++) {
        unsigned tag = le16toh(list.entries[index].e_tag);
        uint32_t id = tag == ACL_GROUP_OBJ ? files_group : le32toh(list.entries[index].e_id);
        bool is_peers = tag == ACL_USER ? id == peer->id.uid
                                        : (tag == ACL_GROUP || tag == ACL_GROUP_OBJ) && is_in_group(peer, id);
        if (is_peers && (le16toh(list.entries[index].e_perm) & ACL_WRITE))
            return true;
    }
    return false;
}

/* A missing device has no permissions to go by. Only root can make a folder in /run, so the owner of the
 * service's folder there is a user whom root chose to run it. */
static bool is_expected_user(const peer_t *peer, const dotcell_linux_t *device) {
    struct stat folder;
    return (lstat(SYSTEM_SOCKET_FOLDER, &folder) == 0 && folder.st_uid == peer->id.uid) ||
           is_in_group_called(peer, device->kind->usual_group);
}

static bool may_write(const peer_t *peer, dotcell_linux_t *device) {
    const char *path = dotcell_linux_file(device);
    struct stat file;
    if (stat(path, &file) < 0)
        return is_expected_user(peer, device);
    return file.st_uid == peer->id.uid || (file.st_mode & S_IWOTH) ||
           ((file.st_mode & S_IWGRP) && is_named_as_writer(peer, path, file.st_gid));
}

bool peer_may_use(int fd, dotcell_linux_t *device) {
    peer_t peer = {0};
    if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer.id, &(socklen_t){sizeof peer.id}) < 0)
        return false;
    if (peer.id.uid == 0 || peer.id.uid == geteuid())
        return true;
    read_groups(fd, &peer);
    bool is_allowed = may_write(&peer, device);
    free(peer.groups);
    return is_allowed;
}
