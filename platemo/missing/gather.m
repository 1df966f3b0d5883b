function x = gather(x)
% Nothing is on a graphics card here.
end
