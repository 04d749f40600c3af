%% Rod on a trolley
clear; clc
p.M = 1.2; p.m = 0.15; len = .4; g = 9.81;
%{
A = 'not this';
%}
mass = [p.M + p.m, p.m*len; p.m*len, p.m*len^2];
A = [zeros(2) eye(2); mass\[0 0; 0 p.m*g*len] ...
     -inv(mass)*diag([0.1 0.01])];
B = zeros(4,1); B(3:end) = mass\[1; 0];
C = eye(4); C([2 4],:) = [];
sys = ss(A,B,C,0,'statename',{'x' 'phi' 'v' 'omega'});
sysd = c2d(sys, 1/50, 'zoh');
[F,G] = ssdata(sysd);
for k = 1:10, x(:,k+1) = F*x(:,k); end
T = kron(toeplitz([2 -1]), blkdiag(1, 2))'^2; [r, c] = size(reshape(T, [], 2));
