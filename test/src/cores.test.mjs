import { expect } from 'chai';
import { cpuQuota } from '#src/cores';

const quotaWith = (groups, files) =>
  cpuQuota((path) => (path === '/proc/self/cgroup' ? groups : (files[path] ?? '')));

describe("a container's CPU quota", () => {
  it('is read from version 2 of the control groups', () => {
    expect(quotaWith('0::/\n', { '/sys/fs/cgroup/cpu.max': '150000 100000\n' })).to.equal(1.5);
  });

  it('is the smallest of the group and those around it', () => {
    const files = {
      '/sys/fs/cgroup/system.slice/cpu.max': '200000 100000\n',
      '/sys/fs/cgroup/system.slice/nodered.service/cpu.max': '300000 100000\n',
    };
    expect(quotaWith('0::/system.slice/nodered.service\n', files)).to.equal(2);
  });

  it('is read from version 1, where Docker shows its group as the root', () => {
    const files = {
      '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '50000\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    };
    expect(quotaWith('5:cpuset:/x\n4:cpu,cpuacct:/docker/abc\n', files)).to.equal(0.5);
  });

  it('is endless with no limit, or with no control groups', () => {
    expect(quotaWith('0::/\n', { '/sys/fs/cgroup/cpu.max': 'max 100000\n' })).to.equal(Infinity);
    const files = {
      '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n',
      '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    };
    expect(quotaWith('4:cpu:/\n', files)).to.equal(Infinity);
    expect(quotaWith('', {})).to.equal(Infinity);
  });
});
